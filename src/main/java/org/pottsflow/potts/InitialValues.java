package org.pottsflow.potts;

import java.util.Arrays;
import org.pottsflow.parallel.Workers;

/** The first values of the variables, for a state that already holds its costs. */
final class InitialValues {
  private final SolverState state;
  private final RowLayout layout;
  private final int width;
  private final float[][] divergence;
  private final float[] least;
  private final float[] buffer;

  /** Allocates one thread's scratch arrays for {@link #setTerminalFlows}. */
  private InitialValues(SolverState state) {
    this.state = state;
    layout = state.layout;
    width = layout.grid.width();
    divergence = new float[layout.labels][width];
    least = new float[width];
    buffer = new float[width];
  }

  /** The published start on a zeroed state: no flow, and u on the first cheapest label. */
  static void cold(SolverState state, Workers workers) {
    state.forEachRow(workers, () -> (y, z) -> chooseCheapest(state, y, z));
  }

  private static void chooseCheapest(SolverState state, int y, int z) {
    RowLayout layout = state.layout;
    float[] row = state.array(y);
    for (int x = state.offset(y, z), end = x + layout.grid.width(); x < end; x++) {
      int label = 0;
      while (row[x + layout.cost(label)] > 0) {
        label++;
      }
      row[x + layout.labelling(label)] = 1;
    }
  }

  /**
   * Moves u towards 0 and 1. A coarse solution is blurred at boundaries, and the iteration is
   * slowest at removing such blur.
   */
  static void sharpen(SolverState state, Workers workers) {
    RowLayout layout = state.layout;
    state.forEachRow(
        workers,
        () -> {
          float[] u = new float[layout.grid.width()];
          return (y, z) -> {
            for (int label = 0; label < layout.labels; label++) {
              int plane = state.offset(y, z) + layout.labelling(label);
              System.arraycopy(state.array(y), plane, u, 0, u.length);
              RowMath.stretchMiddleThird(u);
              System.arraycopy(u, 0, state.array(y), plane, u.length);
            }
          };
        });
  }

  /**
   * Keeps u and q, and sets the best terminal flows for them: p_s = min_i(ρ_i + Div q_i) and p_i =
   * p_s − Div q_i, which conserves flow at every pixel.
   */
  static void fromFlows(SolverState state, Workers workers) {
    state.forEachRow(workers, () -> new InitialValues(state)::setTerminalFlows);
  }

  private void setTerminalFlows(int y, int z) {
    float[] row = state.array(y);
    int rowAt = state.offset(y, z);
    Arrays.fill(least, Float.POSITIVE_INFINITY);
    for (int label = 0; label < layout.labels; label++) {
      computeDivergence(y, z, label);
      System.arraycopy(row, rowAt + layout.cost(label), buffer, 0, width);
      RowMath.addScaled(buffer, divergence[label], 1);
      RowMath.keepLeast(least, buffer);
    }
    System.arraycopy(least, 0, row, rowAt + layout.sourceFlow(), width);
    for (int label = 0; label < layout.labels; label++) {
      System.arraycopy(least, 0, buffer, 0, width);
      RowMath.subtract(buffer, divergence[label]);
      System.arraycopy(buffer, 0, row, rowAt + layout.sinkFlow(label), width);
    }
  }

  private void computeDivergence(int y, int z, int label) {
    float[] sum = divergence[label];
    Arrays.fill(sum, 0);
    add(sum, y, z, layout.flowX(label), layout.weightX);
    add(sum, y, z, layout.flowX(label) - 1, -layout.weightX);
    add(sum, y, z, layout.flowY(label), layout.weightY);
    if (y > 0) {
      add(sum, y - 1, z, layout.flowY(label), -layout.weightY);
    }
    if (layout.volume) {
      add(sum, y, z, layout.flowZ(label), layout.weightZ);
    }
    if (z > 0) {
      add(sum, y, z - 1, layout.flowZ(label), -layout.weightZ);
    }
  }

  private void add(float[] sum, int y, int z, int plane, float factor) {
    System.arraycopy(state.array(y), state.offset(y, z) + plane, buffer, 0, width);
    RowMath.addScaled(sum, buffer, factor);
  }
}
