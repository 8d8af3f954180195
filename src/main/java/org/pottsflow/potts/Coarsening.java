package org.pottsflow.potts;

import java.util.Arrays;
import java.util.Optional;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Spacing;

/**
 * One step of the pyramid: a grid of about half the resolution, the same problem on it, and the
 * interpolation back to the fine grid. Each shift is 1 along an axis that is halved, and 0 along
 * one that is kept.
 */
record Coarsening(RowLayout fine, RowLayout coarse, int shiftX, int shiftY, int shiftZ) {
  private static final int SMALLEST_SIZE = 1024;

  // Div q is at most a few μ, so a higher cost, such as a seed's, has no further effect. Without a
  // cap, one pixel would decide the label of its whole block.
  private static final double COST_CAP = 8;

  /** The next coarser level, if the grid is large enough to gain from one. */
  static Optional<Coarsening> of(RowLayout fine) {
    Grid grid = fine.grid;
    if (grid.size() <= SMALLEST_SIZE) {
      return Optional.empty();
    }
    // In a volume, only the axes with the finest spacing are halved, and at least two slices
    // remain.
    Spacing h = grid.relativeSpacing();
    double hx = grid.width() > 1 ? h.x() : Double.POSITIVE_INFINITY;
    double hy = grid.height() > 1 ? h.y() : Double.POSITIVE_INFINITY;
    double hz = grid.depth() > 2 ? h.z() : Double.POSITIVE_INFINITY;
    double limit = 1.5 * Math.min(hx, Math.min(hy, hz));
    int x = !fine.volume || hx < limit ? 1 : 0;
    int y = !fine.volume || hy < limit ? 1 : 0;
    int z = hz < limit ? 1 : 0;
    Spacing spacing = new Spacing(h.x() * (1 + x), h.y() * (1 + y), h.z() * (1 + z), h.unit());
    Grid coarse =
        new Grid(
            (grid.width() + x) >> x, (grid.height() + y) >> y, (grid.depth() + z) >> z, spacing);
    return Optional.of(new Coarsening(fine, fine.on(coarse), x, y, z));
  }

  /** A zeroed coarse state with each block's mean μ, and its mean costs scaled to match. */
  SolverState restrict(SolverState source, double meanWeight, SolverContext context) {
    SolverState target = new SolverState(coarse, coarse.grid.height(), context);
    Spacing h = coarse.grid.spacing();
    // Gradients are per smallest spacing, so costs grow by as much as that does.
    float scale = (float) (fine.volume ? Math.min(h.x(), Math.min(h.y(), h.z())) : 2);
    float cap = (float) (COST_CAP * meanWeight / (fine.pair ? 2 : 1));
    int width = coarse.grid.width();
    target.forEachRow(
        context.workers,
        () -> {
          float[][] costs = new float[coarse.labels][width];
          float[] weight = new float[width];
          float[] least = new float[width];
          float[][] buffers = new float[2][fine.grid.width()];
          return (y, z) -> {
            for (int label = 0; label < fine.labels; label++) {
              average(source, y, z, fine.cost(label), cap, scale, buffers, costs[label]);
            }
            average(source, y, z, fine.boundaryWeight(), Float.MAX_VALUE, 1, buffers, weight);
            if (!fine.pair) {
              LoadedCosts.subtractLeast(costs, least);
            }
            LoadedCosts.store(costs, weight, target, y, z);
          };
        });
    return target;
  }

  private void average(
      SolverState source,
      int y,
      int z,
      int plane,
      float cap,
      float scale,
      float[][] buffers,
      float[] out) {
    float[] sum = buffers[0];
    float[] row = buffers[1];
    Arrays.fill(sum, 0);
    int rows = 0;
    for (int fy = y << shiftY; fy < Math.min((y + 1) << shiftY, fine.grid.height()); fy++) {
      for (int fz = z << shiftZ; fz < Math.min((z + 1) << shiftZ, fine.grid.depth()); fz++) {
        System.arraycopy(source.array(fy), source.offset(fy, fz) + plane, row, 0, row.length);
        RowMath.addCapped(sum, row, cap);
        rows++;
      }
    }
    float factor = scale / (2 * rows);
    int last = out.length - 1;
    for (int x = 0; x < last; x++) {
      out[x] = (sum[x << shiftX] + sum[(x << shiftX) + shiftX]) * factor;
    }
    out[last] = (sum[last << shiftX] + sum[sum.length - 1]) * factor;
  }

  /**
   * Writes one fine row: it repeats u over each block, and interpolates each component of q along
   * its own axis, which spreads the block's Div q evenly over its pixels.
   */
  void prolong(SolverState source, SolverState target, int y, int z) {
    for (int label = 0; label < fine.labels; label++) {
      prolongRow(source, target, y, z, label);
    }
  }

  private void prolongRow(SolverState source, SolverState target, int y, int z, int label) {
    int cy = y >> shiftY;
    int cz = z >> shiftZ;
    float[] in = source.array(cy);
    int inAt = source.offset(cy, cz);
    float[] out = target.array(y);
    int outAt = target.offset(y, z);
    repeat(in, inAt + coarse.labelling(label), out, outAt + fine.labelling(label));
    interpolate(in, inAt + coarse.flowX(label), out, outAt + fine.flowX(label));
    if (y < fine.grid.height() - 1) {
      float own = shiftY == 1 && y % 2 == 0 ? 0.5f : 1;
      int above = Math.max(cy - 1, 0);
      int aboveAt = source.offset(above, cz) + coarse.flowY(label);
      float other = cy > 0 ? 1 - own : 0;
      int qy = inAt + coarse.flowY(label);
      spread(in, qy, own, source.array(above), aboveAt, other, out, outAt + fine.flowY(label));
    }
    if (z < fine.grid.depth() - 1) {
      float own = shiftZ == 1 && z % 2 == 0 ? 0.5f : 1;
      int inFrontAt = source.offset(cy, Math.max(cz - 1, 0)) + coarse.flowZ(label);
      float other = cz > 0 ? 1 - own : 0;
      int qz = inAt + coarse.flowZ(label);
      spread(in, qz, own, in, inFrontAt, other, out, outAt + fine.flowZ(label));
    }
  }

  private void repeat(float[] in, int inAt, float[] out, int outAt) {
    for (int x = 0, width = fine.grid.width(); x < width; x++) {
      out[outAt + x] = in[inAt + (x >> shiftX)];
    }
  }

  /** A block's flow along x leaves its last column. None leaves the image. */
  private void interpolate(float[] in, int inAt, float[] out, int outAt) {
    int last = fine.grid.width() - 1;
    if (shiftX == 0) {
      System.arraycopy(in, inAt, out, outAt, last);
    } else {
      for (int x = 0; x < fine.grid.width() / 2; x++) {
        out[outAt + 2 * x] = 0.5f * (in[inAt + x - 1] + in[inAt + x]);
        out[outAt + 2 * x + 1] = in[inAt + x];
      }
    }
    out[outAt + last] = 0;
  }

  /** Writes a weighted sum of two coarse planes to a fine one. */
  private void spread(
      float[] a,
      int aAt,
      float aWeight,
      float[] b,
      int bAt,
      float bWeight,
      float[] out,
      int outAt) {
    int last = coarse.grid.width() - 1;
    if (shiftX == 1) {
      for (int x = 0; x < last; x++) {
        float value = a[aAt + x] * aWeight + b[bAt + x] * bWeight;
        out[outAt + 2 * x] = value;
        out[outAt + 2 * x + 1] = value;
      }
    } else {
      for (int x = 0; x < last; x++) {
        out[outAt + x] = a[aAt + x] * aWeight + b[bAt + x] * bWeight;
      }
    }
    float value = a[aAt + last] * aWeight + b[bAt + last] * bWeight;
    Arrays.fill(out, outAt + (last << shiftX), outAt + fine.grid.width(), value);
  }
}
