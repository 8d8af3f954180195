package org.pottsflow.potts;

import java.util.Arrays;
import org.pottsflow.image.Grid;
import org.pottsflow.parallel.Workers;

/** Reads labels and their energy from a state. It reads every row, even if the job is cancelled. */
record LabelReadout(SolverState state, Kernel kernel, Workers workers) {
  /** Each pixel's allowed label with the largest u, counted from 1. */
  byte[] slots() {
    RowLayout layout = state.layout;
    Grid grid = layout.grid;
    byte[] slots = new byte[grid.size()];
    state.forEachRowUncancellably(
        workers,
        () -> {
          float[] largest = new float[grid.width()];
          return (y, z) -> {
            if (layout.pair) {
              chooseOfPair(y, z, slots);
              return;
            }
            Arrays.fill(largest, Float.NEGATIVE_INFINITY);
            Arrays.fill(slots, grid.index(0, y, z), grid.index(0, y, z) + grid.width(), (byte) 1);
            for (int label = 0; label < layout.labels; label++) {
              keepWhereLargest(label, y, z, largest, slots);
            }
          };
        });
    return slots;
  }

  private void chooseOfPair(int y, int z, byte[] slots) {
    RowLayout layout = state.layout;
    float[] row = state.array(y);
    int u = state.offset(y, z) + layout.labelling(0);
    int rho = state.offset(y, z) + layout.cost(0);
    int start = layout.grid.index(0, y, z);
    for (int x = 0; x < layout.grid.width(); x++) {
      boolean second = Float.isInfinite(row[rho + x]) ? row[rho + x] > 0 : row[u + x] < 0.5f;
      slots[start + x] = (byte) (second ? 2 : 1);
    }
  }

  private void keepWhereLargest(int label, int y, int z, float[] largest, byte[] slots) {
    RowLayout layout = state.layout;
    float[] row = state.array(y);
    int u = state.offset(y, z) + layout.labelling(label);
    int rho = state.offset(y, z) + layout.cost(label);
    int start = layout.grid.index(0, y, z);
    for (int x = 0; x < largest.length; x++) {
      if (row[u + x] > largest[x] && row[rho + x] < Float.POSITIVE_INFINITY) {
        largest[x] = row[u + x];
        slots[start + x] = (byte) (label + 1);
      }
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
    double sum = 0;
    for (int x = 0; x < grid.width(); x++) {
      int here = slots[start + x];
      int right = slots[start + Math.min(x + 1, grid.width() - 1)];
      int below = slots[start + x + down];
      int behind = slots[start + x + back];
      sum +=
          layout.pair
              ? 2 * ScalarPair.cost((3 - 2 * here) * row[rowAt + layout.cost(0) + x])
              : row[rowAt + layout.cost(here - 1) + x];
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
