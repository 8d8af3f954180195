package org.pottsflow.potts;

import org.pottsflow.image.Grid;

/** A problem held in flat arrays, which are shared and not copied. */
@SuppressWarnings("ArrayRecordComponent") // Compared by identity, like any other problem.
public record ArrayProblem(Grid grid, float[][] costs, float[] boundaryWeight)
    implements PottsProblem {
  public ArrayProblem {
    for (float[] cost : costs) {
      requireFit(grid, cost);
    }
    requireFit(grid, boundaryWeight);
  }

  @Override
  public int labelCount() {
    return costs.length;
  }

  @Override
  public void readRow(int y, int z, float[][] costRows, float[] weightRow) {
    int start = grid.index(0, y, z);
    for (int label = 0; label < costs.length; label++) {
      System.arraycopy(costs[label], start, costRows[label], 0, grid.width());
    }
    System.arraycopy(boundaryWeight, start, weightRow, 0, grid.width());
  }

  private static void requireFit(Grid grid, float[] values) {
    if (values.length != grid.size()) {
      throw new IllegalArgumentException(values.length + " values do not fit " + grid.describe());
    }
  }
}
