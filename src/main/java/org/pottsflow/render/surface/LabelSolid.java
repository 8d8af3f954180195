package org.pottsflow.render.surface;

import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Set;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Spacing;
import org.pottsflow.image.Vector3;

/**
 * The voxels of the labels on view, as a shape that rays can hit. Its surface is where their
 * interpolated indicator is about a half. Points are in voxels, with the first one's centre at 0.
 */
public final class LabelSolid {
  /** Empty voxels on every side, so that no sample needs a check of its bounds. */
  private static final int PAD = 4;

  /** Empty space is crossed in bricks with a side of 2 to this power. */
  private static final int BRICK_BITS = 2;

  private static final int FARTHEST = 8;
  private static final double STEP = 0.5;
  private static final int HALVINGS = 5;

  /** Below a half, so that the steps do not pass over single voxels. */
  private static final double LEVEL = 0.4;

  private final LabelMap labels;
  private final int words;
  private final int rows;

  /** One bit for each voxel of the padded grid. */
  private final long[] voxels;

  /** One bit for each cube between eight centres, at its first corner: whether it has any voxel. */
  private final long[] cubes;

  private final Grid bricks;

  /** The chessboard distance from each brick to the nearest with such a cube. */
  private final byte[] clearance;

  private final Box bounds;

  public LabelSolid(LabelMap labels, Set<Integer> hiddenIds) {
    this.labels = labels;
    Grid grid = labels.grid();
    words = (grid.width() + 2 * PAD) / Long.SIZE + 1;
    rows = grid.height() + 2 * PAD;
    int slices = grid.depth() + 2 * PAD;
    voxels = new long[words * rows * slices];
    cubes = new long[voxels.length];
    bricks =
        new Grid(
            (words * Long.SIZE) >> BRICK_BITS,
            (rows >> BRICK_BITS) + 1,
            (slices >> BRICK_BITS) + 1,
            Spacing.PIXELS);
    clearance = new byte[bricks.size()];
    bounds = readVoxels(hiddenIds);
    findCubes();
    measureClearance();
  }

  /** Returns the box around them. */
  private Box readVoxels(Set<Integer> hiddenIds) {
    Grid grid = labels.grid();
    long[] shown =
        LongStream.concat(
                LongStream.of(0),
                labels.labels().stream().mapToLong(label -> hiddenIds.contains(label.id()) ? 0 : 1))
            .toArray();
    byte[] slots = labels.slots();
    int[] from = {grid.width(), grid.height(), grid.depth()};
    int[] to = new int[3];
    Box.of(grid)
        .forEachRow(
            (y, z) -> {
              int start = wordAt(0, y + PAD, z + PAD);
              for (int x = PAD, i = grid.index(0, y, z); x < grid.width() + PAD; x++, i++) {
                voxels[start + (x >> 6)] |= shown[slots[i]] << x;
              }
              BitSet row = BitSet.valueOf(LongBuffer.wrap(voxels, start, words));
              int[] first = {row.nextSetBit(0) - PAD, y, z};
              int[] end = {row.length() - PAD, y + 1, z + 1};
              for (int axis = 0; axis < 3 && !row.isEmpty(); axis++) {
                from[axis] = Math.min(from[axis], first[axis]);
                to[axis] = Math.max(to[axis], end[axis]);
              }
            });
    return Box.between(from, to);
  }

  private void findCubes() {
    int slice = words * rows;
    for (int i = 0; i < voxels.length - slice - words; i++) {
      cubes[i] = voxels[i] | voxels[i + words] | voxels[i + slice] | voxels[i + slice + words];
    }
    for (int i = 0; i < cubes.length - 1; i++) {
      cubes[i] |= (cubes[i] >>> 1) | (cubes[i + 1] << (Long.SIZE - 1));
    }
  }

  private void measureClearance() {
    Arrays.fill(clearance, (byte) FARTHEST);
    int side = 1 << BRICK_BITS;
    for (int i = 0; i < cubes.length; i++) {
      for (int bit = 0; cubes[i] != 0 && bit < Long.SIZE; bit += side) {
        if ((cubes[i] >>> bit & (1 << side) - 1) != 0) {
          clearance[brickAt(i % words * Long.SIZE + bit, i / words % rows, i / words / rows)] = 0;
        }
      }
    }
    // Where the end of a line takes the start of the next for its neighbour, steps are only
    // shorter.
    for (int axis = 0; axis < 3; axis++) {
      byte[] before = clearance.clone();
      for (int away = 1; away < FARTHEST; away++) {
        int offset = away * bricks.stride(axis);
        for (int i = offset; i < before.length; i++) {
          clearance[i] = (byte) Math.min(clearance[i], Math.max(away, before[i - offset]));
          clearance[i - offset] = (byte) Math.min(clearance[i - offset], Math.max(away, before[i]));
        }
      }
    }
  }

  /** The smallest box around it, which is empty if it is. */
  public Box bounds() {
    return bounds;
  }

  /** Where a whole line first meets the surface, or null. The longest part of {@code way} is ±1. */
  @Nullable Vector3 hit(Vector3 through, Vector3 way) {
    double enter = Double.NEGATIVE_INFINITY;
    double leave = Double.POSITIVE_INFINITY;
    for (int axis = 0; axis < 3; axis++) {
      double low = (bounds.first(axis) - 1 - through.along(axis)) / way.along(axis);
      double high =
          (bounds.first(axis) + bounds.length(axis) - through.along(axis)) / way.along(axis);
      enter = Math.max(enter, Math.min(low, high));
      leave = Math.min(leave, Math.max(low, high));
    }
    for (double t = enter; t < leave; ) {
      double x = through.x() + t * way.x() + PAD;
      double y = through.y() + t * way.y() + PAD;
      double z = through.z() + t * way.z() + PAD;
      int clear = clearance[brickAt((int) x, (int) y, (int) z)];
      if (clear == 0 && bit(cubes, (int) x, (int) y, (int) z) != 0 && density(x, y, z) >= LEVEL) {
        return refined(through.plus(way.times(t)), way);
      }
      t += STEP + (Math.max(0, clear - 1) << BRICK_BITS);
    }
    return null;
  }

  /** The point of the surface within one step before a point inside. */
  private Vector3 refined(Vector3 inside, Vector3 way) {
    Vector3 point = inside;
    for (int k = 1; k <= HALVINGS; k++) {
      Vector3 back = point.minus(way.times(STEP / (1 << k)));
      point = density(back.x() + PAD, back.y() + PAD, back.z() + PAD) >= LEVEL ? back : point;
    }
    return point;
  }

  private double density(double x, double y, double z) {
    double front = bilinear(x, y, (int) z);
    return front + (z - (int) z) * (bilinear(x, y, (int) z + 1) - front);
  }

  private double bilinear(double x, double y, int z) {
    double top = linear(x, (int) y, z);
    return top + (y - (int) y) * (linear(x, (int) y + 1, z) - top);
  }

  private double linear(double x, int y, int z) {
    int left = bit(voxels, (int) x, y, z);
    return left + (x - (int) x) * (bit(voxels, (int) x + 1, y, z) - left);
  }

  /** The gradient of the indicator under a cubic B-spline, which hides the voxels' steps. */
  Vector3 slope(Vector3 point) {
    int left = (int) (point.x() + PAD) - 1;
    int top = (int) (point.y() + PAD) - 1;
    int front = (int) (point.z() + PAD) - 1;
    double[] u = spline(point.x());
    double[] v = spline(point.y());
    double[] w = spline(point.z());
    double alongX = 0;
    double alongY = 0;
    double alongZ = 0;
    for (int k = 0; k < 4; k++) {
      for (int j = 0; j < 4; j++) {
        double sum = 0;
        double rise = 0;
        for (int i = 0; i < 4; i++) {
          int set = bit(voxels, left + i, top + j, front + k);
          sum += set * u[i];
          rise += set * u[4 + i];
        }
        alongX += rise * v[j] * w[k];
        alongY += sum * v[4 + j] * w[k];
        alongZ += sum * v[j] * w[4 + k];
      }
    }
    return new Vector3(alongX, alongY, alongZ);
  }

  /** The weights of the four voxels around a position, and then their derivatives, each times 6. */
  private static double[] spline(double position) {
    double t = position + PAD - (int) (position + PAD);
    double s = 1 - t;
    return new double[] {
      s * s * s,
      4 + t * t * (3 * t - 6),
      4 + s * s * (3 * s - 6),
      t * t * t,
      -3 * s * s,
      t * (9 * t - 12),
      s * (12 - 9 * s),
      3 * t * t
    };
  }

  /** The index of its voxel that is nearest to a point of the surface. */
  int voxelAt(Vector3 point) {
    int nearest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int corner = 0; corner < 8; corner++) {
      int x = (int) (point.x() + PAD) + (corner & 1);
      int y = (int) (point.y() + PAD) + (corner >> 1 & 1);
      int z = (int) (point.z() + PAD) + (corner >> 2);
      Vector3 offset = new Vector3(x - PAD, y - PAD, z - PAD).minus(point);
      if (bit(voxels, x, y, z) != 0 && offset.dot(offset) < least) {
        least = offset.dot(offset);
        nearest = labels.grid().index(x - PAD, y - PAD, z - PAD);
      }
    }
    return nearest;
  }

  int rgbAt(Vector3 point) {
    return labels.labels().get(labels.slots()[voxelAt(point)] - 1).rgb();
  }

  private int bit(long[] bits, int x, int y, int z) {
    return (int) (bits[wordAt(x, y, z)] >>> x) & 1;
  }

  private int wordAt(int x, int y, int z) {
    return (z * rows + y) * words + (x >> 6);
  }

  private int brickAt(int x, int y, int z) {
    return bricks.index(x >> BRICK_BITS, y >> BRICK_BITS, z >> BRICK_BITS);
  }
}
