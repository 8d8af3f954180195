package org.pottsflow.potts;

import java.util.Arrays;
import org.pottsflow.image.Grid;
import org.pottsflow.parallel.Workers;

/** Reads labels and their energy from a state. It reads every row, even if the job is cancelled. */
final class LabelReadout {
  private final SolverState state;
  private final Kernel kernel;
  private final Workers workers;
  private final byte[] chosen;

  LabelReadout(SolverState state, Kernel kernel, Workers workers) {
    this.state = state;
    this.kernel = kernel;
    this.workers = workers;
    chosen = new byte[state.layout.grid.size()];
  }

  /**
   * Each pixel's allowed label with the largest u, counted from 1.
   *
   * @param moved the tiles that have changed since the last call
   */
  byte[] slots(TileSet moved) {
    state.forEachRowUncancellably(
        workers, () -> (y, z) -> moved.forEachRun(y, z, (from, to) -> choose(y, z, from, to)));
    return chosen.clone();
  }

  private void choose(int y, int z, int from, int to) {
    RowLayout layout = state.layout;
    int u = state.offset(y, z) + layout.labelling(0);
    int rho = state.offset(y, z) + layout.cost(0);
    int start = layout.grid.index(0, y, z);
    if (layout.pair) {
      chooseOfPair(state.array(y), u, rho, start, from, to);
    } else {
      chooseLargest(state.array(y), u, rho, start, from, to);
    }
  }

  private void chooseOfPair(float[] row, int u, int rho, int start, int from, int to) {
    for (int x = from; x < to; x++) {
      float difference = row[rho + x];
      boolean second =
          row[u + x] < 0.5f
              ? difference > Float.NEGATIVE_INFINITY
              : difference == Float.POSITIVE_INFINITY;
      chosen[start + x] = (byte) (second ? 2 : 1);
    }
  }

  private void chooseLargest(float[] row, int u, int rho, int start, int from, int to) {
    int labels = state.layout.labels;
    int step = state.layout.labelling(1) - state.layout.labelling(0);
    for (int x = from; x < to; x++) {
      int best = 0;
      float largest = Float.NEGATIVE_INFINITY;
      for (int label = 0, at = x; label < labels; label++, at += step) {
        if (row[u + at] > largest && row[rho + at] < Float.POSITIVE_INFINITY) {
          largest = row[u + at];
          best = label;
        }
      }
      chosen[start + x] = (byte) (best + 1);
    }
  }

  /** The feasible labelling û, one array for each label. */
  float[][] softLabels() {
    RowLayout layout = state.layout;
    Grid grid = layout.grid;
    float[][] soft = new float[layout.labelCount()][grid.size()];
    state.forEachRowUncancellably(
        workers,
        () -> {
          RowSpan span = RowSpan.ofWholeRows(layout, layout.labels);
          return (y, z) -> {
            span.row = state.array(y);
            span.rowAt = state.offset(y, z);
            kernel.makeFeasible(span, span.ownerPlane(0));
            for (int label = 0; label < layout.labels; label++) {
              System.arraycopy(
                  span.scratch,
                  span.ownerPlane(label),
                  soft[label],
                  grid.index(0, y, z),
                  grid.width());
            }
          };
        });
    if (layout.pair) {
      Arrays.fill(soft[1], 1);
      RowMath.subtract(soft[1], soft[0]);
    }
    return soft;
  }

  /** E of a hard labelling, with the costs as the state holds them. */
  double energy(byte[] slots) {
    Grid grid = state.layout.grid;
    double[] byY = new double[grid.height()];
    state.forEachRowUncancellably(workers, () -> (y, z) -> byY[y] += rowEnergy(slots, y, z));
    return Arrays.stream(byY).sum();
  }

  private double rowEnergy(byte[] slots, int y, int z) {
    RowLayout layout = state.layout;
    Grid grid = layout.grid;
    float[] row = state.array(y);
    int rowAt = state.offset(y, z);
    int start = grid.index(0, y, z);
    int down = y < grid.height() - 1 ? grid.width() : 0;
    int back = z < grid.depth() - 1 ? grid.sliceSize() : 0;
    int rho = rowAt + layout.cost(0);
    int step = layout.cost(1) - layout.cost(0);
    double sum = 0;
    for (int x = 0, last = grid.width() - 1; x <= last; x++) {
      int here = slots[start + x];
      int right = x < last ? slots[start + x + 1] : here;
      int below = slots[start + x + down];
      int behind = slots[start + x + back];
      float cost = layout.pair ? (6 - 4 * here) * row[rho + x] : row[rho + (here - 1) * step + x];
      if (cost > 0) {
        sum += cost;
      }
      if (here != right || here != below || here != behind) {
        sum += row[rowAt + layout.boundaryWeight() + x] * boundary(here, right, below, behind);
      }
    }
    return sum;
  }

  /** Σ_i |∇u_i| at a pixel: only its own label and its neighbours' have a gradient. */
  private double boundary(int here, int right, int below, int behind) {
    RowLayout layout = state.layout;
    double x = right == here ? 0 : layout.weightX * layout.weightX;
    double y = below == here ? 0 : layout.weightY * layout.weightY;
    double z = behind == here ? 0 : layout.weightZ * layout.weightZ;
    double sum = Math.sqrt(x + y + z);
    sum += Math.sqrt(x + (below == right ? y : 0) + (behind == right ? z : 0));
    sum += below == right ? 0 : Math.sqrt(y + (behind == below ? z : 0));
    return sum + (behind == right || behind == below ? 0 : Math.sqrt(z));
  }
}
