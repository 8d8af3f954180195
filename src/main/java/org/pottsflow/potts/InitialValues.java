package org.pottsflow.potts;

import java.util.Arrays;
import org.pottsflow.parallel.Workers;

/** The first values of the variables, for a state that already holds its costs. */
final class InitialValues {
  // A label's excess over the least value counts up to this many μ. Beyond that it leaves at once.
  private static final float MOST_SLACK = 4;

  private final SolverState state;
  private final RowLayout layout;
  private final int width;
  private final float[][] divergence;
  private final float[] least;
  private final float[] buffer;
  private final float[] other;
  private final float[] weight;
  private final float[] sum;

  /** Allocates one thread's scratch arrays for {@link #fromCoarser}. */
  private InitialValues(SolverState state) {
    this.state = state;
    layout = state.layout;
    width = layout.grid.width();
    divergence = new float[layout.labels][width];
    least = new float[width];
    buffer = new float[width];
    other = new float[width];
    weight = new float[width];
    sum = new float[width];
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
      while (label < layout.labels && row[x + layout.cost(label)] > 0) {
        label++;
      }
      if (label < layout.labels) {
        row[x + layout.labelling(label)] = 1;
      }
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
   * Starts from the u and q that {@code prolong} writes, while each row is still in the cache.
   *
   * @param feasible whether |q| ≤ μ has to hold before the first iteration
   */
  static void fromCoarser(
      SolverState state, SolverState.RowTask prolong, boolean feasible, Workers workers) {
    // A range's first layer needs the flows of the layer above, which another thread may be
    // writing.
    boolean[] waiting = new boolean[state.layout.grid.height()];
    state.forEachRow(
        workers,
        () -> {
          InitialValues rows = new InitialValues(state);
          int[] first = {-1};
          return (y, z) -> {
            prolong.run(y, z);
            if (feasible) {
              rows.projectFlows(y, z);
            }
            first[0] = first[0] < 0 ? y : first[0];
            waiting[y] = y == first[0];
            if (!waiting[y]) {
              rows.complete(y, z);
            }
          };
        });
    state.forEachRow(
        workers,
        () -> {
          InitialValues own = new InitialValues(state);
          return (y, z) -> {
            if (waiting[y]) {
              own.complete(y, z);
            }
          };
        });
  }

  /**
   * Replaces u by û outside the active tiles. A tile that starts settled may never be iterated, so
   * it has to hold the labelling that its gap certifies.
   */
  static void makeSettledFeasible(SolverState state, TileSet active, SolverContext context) {
    RowLayout layout = state.layout;
    state.forEachRow(
        context.workers,
        () -> {
          RowSpan span = RowSpan.ofWholeRows(layout, layout.labels);
          return (y, z) -> {
            span.row = state.array(y);
            span.rowAt = state.offset(y, z);
            context.kernel.makeFeasible(span, span.ownerPlane(0));
            for (int x = 0; x < layout.grid.width(); x += TileSet.WIDTH) {
              boolean settled = !active.contains(active.firstTile(y, z) + x / TileSet.WIDTH);
              for (int label = 0; settled && label < layout.labels; label++) {
                System.arraycopy(
                    span.scratch,
                    span.ownerPlane(label) + x,
                    span.row,
                    span.rowAt + layout.labelling(label) + x,
                    Math.min(TileSet.WIDTH, layout.grid.width() - x));
              }
            }
          };
        });
  }

  private void complete(int y, int z) {
    if (layout.pair) {
      startPair(y, z);
    } else {
      startLabels(y, z);
    }
  }

  /**
   * A block's flow may exceed a single pixel's μ. The gap bounds nothing until this, or an
   * iteration, makes |q| ≤ μ.
   */
  private void projectFlows(int y, int z) {
    read(y, z, layout.boundaryWeight(), weight);
    for (int label = 0; label < layout.labels; label++) {
      Arrays.fill(sum, 0);
      for (int axis = 0; axis < layout.grid.axes(); axis++) {
        RowMath.addProducts(sum, read(y, z, layout.flow(label, axis), buffer), buffer);
      }
      RowMath.shrinkFactors(sum, weight);
      for (int axis = 0; axis < layout.grid.axes(); axis++) {
        RowMath.multiply(read(y, z, layout.flow(label, axis), buffer), sum);
        write(y, z, layout.flow(label, axis), buffer);
      }
    }
  }

  /**
   * The best source flow for q is min_i(ρ_i + Div q_i). Where u is on a label with a higher value,
   * the iteration will push p_s up, so it starts halfway there. Then p_i = min(p_s − Div q_i, ρ_i).
   */
  private void startLabels(int y, int z) {
    Arrays.fill(least, Float.POSITIVE_INFINITY);
    for (int label = 0; label < layout.labels; label++) {
      computeDivergence(y, z, label);
      RowMath.addScaled(read(y, z, layout.cost(label), buffer), divergence[label], 1);
      RowMath.keepLeast(least, buffer);
    }
    Arrays.fill(weight, 0);
    add(weight, y, z, layout.boundaryWeight(), MOST_SLACK);
    Arrays.fill(sum, 0);
    for (int label = 0; label < layout.labels; label++) {
      RowMath.slack(read(y, z, layout.cost(label), buffer), divergence[label], least, weight);
      RowMath.addProducts(sum, buffer, read(y, z, layout.labelling(label), other));
    }
    RowMath.addScaled(least, sum, 0.5f);
    setTerminalFlows(y, z);
  }

  /** Takes the best source flow for q, and moves u by a long step towards the label that has it. */
  private void startPair(int y, int z) {
    computeDivergence(y, z, 0);
    RowMath.addScaled(read(y, z, layout.cost(0), buffer), divergence[0], 1);
    RowMath.descend(
        read(y, z, layout.labelling(0), other),
        buffer,
        read(y, z, layout.boundaryWeight(), weight));
    write(y, z, layout.labelling(0), other);
    RowMath.positivePart(least, read(y, z, layout.cost(0), buffer), -1);
    RowMath.positivePart(buffer, buffer, 1);
    RowMath.addScaled(buffer, divergence[0], 1);
    RowMath.keepLeast(least, buffer);
    setTerminalFlows(y, z);
  }

  private void setTerminalFlows(int y, int z) {
    write(y, z, layout.sourceFlow(), least);
    for (int label = 0; label < layout.labels; label++) {
      RowMath.sinkFlows(read(y, z, layout.cost(label), buffer), least, divergence[label]);
      write(y, z, layout.sinkFlow(label), buffer);
    }
  }

  private void computeDivergence(int y, int z, int label) {
    float[] total = divergence[label];
    Arrays.fill(total, 0);
    add(total, y, z, layout.flowX(label), layout.weightX);
    add(total, y, z, layout.flowX(label) - 1, -layout.weightX);
    add(total, y, z, layout.flowY(label), layout.weightY);
    if (y > 0) {
      add(total, y - 1, z, layout.flowY(label), -layout.weightY);
    }
    if (layout.volume) {
      add(total, y, z, layout.flowZ(label), layout.weightZ);
    }
    if (z > 0) {
      add(total, y, z - 1, layout.flowZ(label), -layout.weightZ);
    }
  }

  private void add(float[] total, int y, int z, int plane, float factor) {
    RowMath.addScaled(total, read(y, z, plane, buffer), factor);
  }

  private float[] read(int y, int z, int plane, float[] values) {
    System.arraycopy(state.array(y), state.offset(y, z) + plane, values, 0, width);
    return values;
  }

  private void write(int y, int z, int plane, float[] values) {
    System.arraycopy(values, 0, state.array(y), state.offset(y, z) + plane, width);
  }
}
