package org.pottsflow.primaldual;

import java.util.Arrays;

/**
 * Turns the column multipliers of (7.3) into an optimal permutation, which rounding x cannot do
 * where ties leave it fractional.
 *
 * <p>By complementary slackness, a permutation is optimal if each row has a column that is cheapest
 * for it at some prices. Each row in turn is assigned such a column. If that is occupied, other
 * rows are reassigned along a shortest augmenting path. With optimal multipliers those paths have
 * length 0. With inexact ones they are longer and correct the prices, so the result is optimal all
 * the same.
 */
final class Crossover {
  // Prices as large as the largest regret lose much smaller differences to rounding.
  private static final double RESOLUTION = 1e-3;

  private final double[][] regrets;
  private final double[] prices;
  private final int[] rowOf;
  private final int[] columnOf;

  private Crossover(double[][] regrets, double[] prices) {
    this.regrets = regrets;
    this.prices = prices.clone();
    rowOf = new int[prices.length];
    columnOf = new int[prices.length];
    Arrays.fill(rowOf, -1);
    for (int row = 0; row < regrets.length; row++) {
      assign(row);
    }
  }

  /**
   * The column of each row in a permutation of least total regret.
   *
   * @param regrets not negative, with a 0 in each row
   */
  static int[] permutation(double[][] regrets, double[] prices) {
    int[] columns = new Crossover(regrets, prices).columnOf;
    double total = 0;
    for (int row = 0; row < columns.length; row++) {
      total += regrets[row][columns[row]];
    }
    boolean lostToRounding = total > 0 && total < RESOLUTION * Vectors.largestMagnitude(prices);
    // Prices that start from 0 never exceed the total.
    return lostToRounding ? new Crossover(regrets, new double[prices.length]).columnOf : columns;
  }

  /** Dijkstra's search from a new row to the nearest free column. */
  private void assign(int newRow) {
    int n = prices.length;
    double[] distance = new double[n];
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    int[] reachedFrom = new int[n];
    boolean[] settled = new boolean[n];
    int row = newRow;
    double offset = 0;
    while (true) {
      int nearest = -1;
      for (int j = 0; j < n; j++) {
        if (settled[j]) {
          continue;
        }
        double through = offset + regrets[row][j] + prices[j];
        if (through < distance[j]) {
          distance[j] = through;
          reachedFrom[j] = row;
        }
        if (nearest < 0
            || distance[j] < distance[nearest]
            || (distance[j] == distance[nearest] && rowOf[j] < 0)) {
          nearest = j;
        }
      }
      settled[nearest] = true;
      if (rowOf[nearest] < 0) {
        for (int j = 0; j < n; j++) {
          prices[j] += settled[j] ? distance[nearest] - distance[j] : 0;
        }
        augment(newRow, nearest, reachedFrom);
        return;
      }
      row = rowOf[nearest];
      offset = distance[nearest] - regrets[row][nearest] - prices[nearest];
    }
  }

  private void augment(int newRow, int freeColumn, int[] reachedFrom) {
    int column = freeColumn;
    int row;
    do {
      row = reachedFrom[column];
      int vacated = columnOf[row];
      rowOf[column] = row;
      columnOf[row] = column;
      column = vacated;
    } while (row != newRow);
  }
}
