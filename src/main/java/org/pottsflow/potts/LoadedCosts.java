package org.pottsflow.potts;

import java.util.Arrays;
import org.pottsflow.image.Grid;
import org.pottsflow.parallel.Workers;

/**
 * Copies a problem's costs and μ into a state, and holds their statistics.
 *
 * <p>The state holds each pixel's costs less their minimum. That shifts p and p_s alike and leaves
 * u and q as they were, but it keeps the floats small, and it makes the state's E(û) the gap's
 * denominator.
 *
 * @param offset Σ_x min_i ρ_i
 * @param meanWeight the mean of μ
 * @param leastWeight the minimum of μ
 */
record LoadedCosts(double offset, double meanWeight, double leastWeight) {
  static LoadedCosts load(PottsProblem problem, SolverState state, Workers workers) {
    RowLayout layout = state.layout;
    Grid grid = layout.grid;
    double[] offsets = new double[grid.height()];
    double[] weights = new double[grid.height()];
    double[] leastWeights = new double[grid.height() * grid.depth()];
    state.forEachRow(
        workers,
        () -> {
          float[][] costs = new float[layout.labelCount()][grid.width()];
          float[] weight = new float[grid.width()];
          float[] least = new float[grid.width()];
          return (y, z) -> {
            problem.readRow(y, z, costs, weight);
            subtractLeast(costs, least);
            if (layout.pair) {
              RowMath.halveDifference(costs[0], costs[1]);
            }
            store(costs, weight, state, y, z);
            offsets[y] += sum(least);
            weights[y] += sum(weight);
            leastWeights[y * grid.depth() + z] = RowMath.least(weight);
          };
        });
    double offset = Arrays.stream(offsets).sum();
    double meanWeight = Arrays.stream(weights).sum() / grid.size();
    if (!Double.isFinite(offset + meanWeight)) {
      throw new IllegalArgumentException(
          "every pixel needs a finite μ, costs that are numbers, and a label that it allows");
    }
    return new LoadedCosts(offset, meanWeight, Arrays.stream(leastWeights).min().orElseThrow());
  }

  /**
   * The typical μ on a boundary: halfway between the mean and the minimum, since boundaries tend to
   * lie where μ is low.
   */
  double typicalWeight() {
    return (meanWeight + leastWeight) / 2;
  }

  /** Leaves each pixel's least cost in {@code least}, and takes it from all its costs. */
  static void subtractLeast(float[][] costs, float[] least) {
    System.arraycopy(costs[0], 0, least, 0, least.length);
    for (int label = 1; label < costs.length; label++) {
      RowMath.keepLeast(least, costs[label]);
    }
    for (float[] cost : costs) {
      RowMath.subtract(cost, least);
    }
  }

  /** Stores one row. */
  static void store(float[][] costs, float[] weight, SolverState state, int y, int z) {
    RowLayout layout = state.layout;
    float[] row = state.array(y);
    int rowAt = state.offset(y, z);
    int width = weight.length;
    for (int label = 0; label < layout.labels; label++) {
      System.arraycopy(costs[label], 0, row, rowAt + layout.cost(label), width);
    }
    System.arraycopy(weight, 0, row, rowAt + layout.boundaryWeight(), width);
    int u = rowAt + layout.labelling(0);
    Arrays.fill(row, u + width, u + layout.paddedWidth, 1);
  }

  // Four sums at once, since each addition waits for the one before it.
  private static double sum(float[] values) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int x = 0;
    for (; x + 3 < values.length; x += 4) {
      a += values[x];
      b += values[x + 1];
      c += values[x + 2];
      d += values[x + 3];
    }
    for (; x < values.length; x++) {
      a += values[x];
    }
    return a + b + c + d;
  }
}
