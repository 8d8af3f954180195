package org.pottsflow.filter;

import java.util.Arrays;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Spacing;
import org.pottsflow.parallel.Workers;

/**
 * A coarse grid stretched over a fine one. Each coarse voxel stands for a block of fine ones, and
 * blocks are as near to cubes as the spacing allows.
 */
public final class Blocks {
  /** Gives rows of several planes on the fine grid. */
  @FunctionalInterface
  public interface Rows {
    float[][] read(int y, int z);
  }

  private final Grid fine;
  private final Grid coarse;
  private final Axis xs;
  private final Axis ys;
  private final Axis zs;

  private Blocks(Grid fine, Grid coarse) {
    this.fine = fine;
    this.coarse = coarse;
    xs = new Axis(fine.width(), coarse.width());
    ys = new Axis(fine.height(), coarse.height());
    zs = new Axis(fine.depth(), coarse.depth());
  }

  /** The finest blocks of which there are at most {@code limit}. */
  public static Blocks atMost(Grid fine, int limit) {
    return withEdge(fine, edgeFor(fine, limit));
  }

  /** The least edge, in the grid's unit lengths, that gives at most {@code limit} blocks. */
  public static double edgeFor(Grid fine, int limit) {
    double edge = 1;
    while (coarsen(fine, edge).size() > limit) {
      edge *= 1.01;
    }
    return edge;
  }

  /** Blocks whose edges are about this many of the grid's unit lengths. */
  public static Blocks withEdge(Grid fine, double edge) {
    return new Blocks(fine, coarsen(fine, edge));
  }

  /** A given coarse grid stretched over a fine one. */
  public static Blocks between(Grid fine, Grid coarse) {
    return new Blocks(fine, coarse);
  }

  private static Grid coarsen(Grid fine, double edge) {
    Spacing h = fine.relativeSpacing();
    int width = count(fine.width(), edge / h.x());
    int height = count(fine.height(), edge / h.y());
    int depth = count(fine.depth(), edge / h.z());
    // An axis of one voxel has no steps, so it must not be the one that sets the unit length.
    double x = Math.max(h.x() * fine.width() / width, width == 1 ? edge : 0);
    double y = Math.max(h.y() * fine.height() / height, height == 1 ? edge : 0);
    return new Grid(
        width, height, depth, new Spacing(x, y, h.z() * fine.depth() / depth, h.unit()));
  }

  private static int count(int voxels, double voxelsPerBlock) {
    return (int) Math.max(1, Math.min(voxels, Math.round(voxels / voxelsPerBlock)));
  }

  public Grid fine() {
    return fine;
  }

  public Grid coarse() {
    return coarse;
  }

  /** How many of the fine grid's unit lengths make one of the coarse grid's. */
  public float edge() {
    return (float) (coarse.spacing().x() / coarse.relativeSpacing().x());
  }

  /** The flat index of the block that holds a fine voxel. */
  public int blockOf(int x, int y, int z) {
    return coarse.index(xs.block[x], ys.block[y], zs.block[z]);
  }

  /** The number of fine columns from this one to the end of its block. */
  public int restOfBlock(int x) {
    return xs.start[xs.block[x] + 1] - x;
  }

  /** The fine column in the middle of a coarse one. */
  public int middleX(int x) {
    return xs.middle(x);
  }

  public int middleY(int y) {
    return ys.middle(y);
  }

  public int middleZ(int z) {
    return zs.middle(z);
  }

  /** The flat index of the fine voxel in the middle of one block. */
  public int middle(int block) {
    int row = block / coarse.width();
    return fine.index(
        middleX(block % coarse.width()),
        middleY(row % coarse.height()),
        middleZ(row / coarse.height()));
  }

  /** The flat index of the fine voxel in the middle of each block. */
  public int[] middles() {
    int[] middles = new int[coarse.size()];
    Arrays.setAll(middles, this::middle);
    return middles;
  }

  /** A fine field's mean over each block. */
  public float[] average(float[] field) {
    float[][] means = new float[1][coarse.size()];
    float[][] row = new float[1][fine.width()];
    Rows rows =
        (y, z) -> {
          System.arraycopy(field, fine.index(0, y, z), row[0], 0, fine.width());
          return row;
        };
    averageRows(rows, 0, coarse.height() * coarse.depth(), means);
    return means[0];
  }

  /** Each plane's mean over each block, leaving out NaN. A block of nothing else is NaN. */
  public float[][] average(int planes, Rows rows, Workers workers) {
    float[][] means = new float[planes][coarse.size()];
    workers.forRanges(
        coarse.height() * coarse.depth(), (from, to) -> averageRows(rows, from, to, means));
    return means;
  }

  private void averageRows(Rows rows, int from, int to, float[][] means) {
    for (int row = from; row < to; row++) {
      // Looking for NaN costs more than summing, so do it only where a sum turns out to hold one.
      if (!averageRow(rows, row, false, means)) {
        averageRow(rows, row, true, means);
      }
    }
  }

  /** Tells whether all the row's means are numbers. */
  private boolean averageRow(Rows rows, int row, boolean skipMissing, float[][] means) {
    int blockY = row % coarse.height();
    int blockZ = row / coarse.height();
    float[][] sums = new float[means.length][fine.width()];
    int[][] missing = new int[means.length][coarse.width()];
    int rowCount = 0;
    for (int z = zs.start[blockZ]; z < zs.start[blockZ + 1]; z++) {
      for (int y = ys.start[blockY]; y < ys.start[blockY + 1]; y++, rowCount++) {
        float[][] values = rows.read(y, z);
        for (int plane = 0; plane < means.length; plane++) {
          if (skipMissing) {
            addPresent(values[plane], sums[plane], missing[plane]);
          } else {
            Fields.addScaled(sums[plane], 1, values[plane]);
          }
        }
      }
    }
    boolean complete = true;
    for (int plane = 0; plane < means.length; plane++) {
      complete &= divide(sums[plane], rowCount, missing[plane], means[plane], row * coarse.width());
    }
    return complete;
  }

  private void addPresent(float[] values, float[] sums, int[] missing) {
    for (int x = 0; x < sums.length; x++) {
      if (Float.isNaN(values[x])) {
        missing[xs.block[x]]++;
      } else {
        sums[x] += values[x];
      }
    }
  }

  private boolean divide(float[] sums, int rowCount, int[] missing, float[] means, int offset) {
    float total = 0;
    Arrays.fill(means, offset, offset + missing.length, 0);
    for (int x = 0; x < sums.length; x++) {
      means[offset + xs.block[x]] += sums[x];
    }
    for (int block = 0; block < missing.length; block++) {
      means[offset + block] /= rowCount * (xs.start[block + 1] - xs.start[block]) - missing[block];
      total += means[offset + block];
    }
    return !Float.isNaN(total);
  }

  public Interpolator interpolator(float[] field) {
    return new Interpolator(field);
  }

  /**
   * Interpolates one field linearly between the blocks' centres, for one thread. It widens each
   * coarse row once for successive rows.
   */
  public final class Interpolator {
    private final float[] field;
    private final float[] line = new float[coarse.width() + 1];
    private final float[][] widened = new float[4][];
    private final int[] widenedFrom = {-1, -1, -1, -1};

    private Interpolator(float[] field) {
      this.field = field;
    }

    /** Writes one fine row. */
    public void readRow(int y, int z, float[] out) {
      if (fine.sameSize(coarse)) {
        System.arraycopy(field, coarse.index(0, y, z), out, 0, fine.width());
        return;
      }
      Arrays.fill(out, 0, fine.width(), 0);
      for (int corner = 0; corner < 4; corner++) {
        int dy = corner & 1;
        int dz = corner >> 1;
        float weight = ys.weight(y, dy) * zs.weight(z, dz);
        if (weight > 0) {
          Fields.addScaled(out, weight, widen(ys.below[y] + dy, zs.below[z] + dz));
        }
      }
    }

    private float[] widen(int y, int z) {
      int slot = (y & 1) + 2 * (z & 1);
      int from = coarse.index(0, y, z);
      if (widenedFrom[slot] != from) {
        widenedFrom[slot] = from;
        widened[slot] = widened[slot] == null ? new float[fine.width()] : widened[slot];
        System.arraycopy(field, from, line, 0, coarse.width());
        xs.interpolate(line, widened[slot]);
      }
      return widened[slot];
    }
  }

  /**
   * Coarse fields at one fine voxel, as an {@link Interpolator} gives them, from {@code out[at]}
   * on.
   */
  public void interpolateAt(float[][] fields, int voxel, float[] out, int at) {
    int x = voxel % fine.width();
    int y = voxel / fine.width() % fine.height();
    int z = voxel / fine.sliceSize();
    Arrays.fill(out, at, at + fields.length, 0);
    for (int corner = 0; corner < 8; corner++) {
      int dx = corner & 1;
      int dy = corner >> 1 & 1;
      int dz = corner >> 2;
      float weight = xs.weight(x, dx) * ys.weight(y, dy) * zs.weight(z, dz);
      if (weight > 0) {
        int index = coarse.index(xs.below[x] + dx, ys.below[y] + dy, zs.below[z] + dz);
        for (int k = 0; k < fields.length; k++) {
          out[at + k] += weight * fields[k][index];
        }
      }
    }
  }

  /** A coarse field on the whole fine grid. */
  public float[] interpolate(float[] field) {
    float[] out = new float[fine.size()];
    float[] row = new float[fine.width()];
    Interpolator rows = new Interpolator(field);
    for (int z = 0; z < fine.depth(); z++) {
      for (int y = 0; y < fine.height(); y++) {
        rows.readRow(y, z, row);
        System.arraycopy(row, 0, out, fine.index(0, y, z), row.length);
      }
    }
    return out;
  }

  private static final class Axis {
    final int[] block;
    final int[] start;
    final int[] below;
    final float[] fraction;

    Axis(int voxels, int blocks) {
      block = new int[voxels];
      start = new int[blocks + 1];
      below = new int[voxels];
      fraction = new float[voxels];
      for (int i = 0; i < voxels; i++) {
        double position = (i + 0.5) * blocks / voxels;
        block[i] = (int) position;
        start[block[i] + 1] = i + 1;
        double centred = Math.max(0, Math.min(blocks - 1, position - 0.5));
        below[i] = (int) centred;
        fraction[i] = (float) (centred - below[i]);
      }
    }

    /** Interpolates a line of blocks, which has one spare finite entry at its end. */
    void interpolate(float[] line, float[] out) {
      for (int x = 0; x < below.length; x++) {
        float left = line[below[x]];
        out[x] = left + fraction[x] * (line[below[x] + 1] - left);
      }
    }

    int middle(int index) {
      return (start[index] + start[index + 1]) / 2;
    }

    float weight(int voxel, int side) {
      return side == 0 ? 1 - fraction[voxel] : fraction[voxel];
    }
  }
}
