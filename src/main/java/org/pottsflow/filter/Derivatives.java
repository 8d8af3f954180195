package org.pottsflow.filter;

import org.pottsflow.image.Grid;

/** Central differences, with the field repeated beyond its borders, per unit length of the grid. */
public final class Derivatives {
  private Derivatives() {}

  /** The derivative along x, y or z, which are the axes 0, 1 and 2. */
  public static float[] along(float[] field, Grid grid, int axis) {
    float[] after = neighbours(field, grid, axis, 1);
    float[] before = neighbours(field, grid, axis, -1);
    float factor = 0.5f / step(grid, axis);
    for (int i = 0; i < after.length; i++) {
      after[i] = factor * (after[i] - before[i]);
    }
    return after;
  }

  /** The second derivative along one axis. */
  public static float[] twiceAlong(float[] field, Grid grid, int axis) {
    float[] after = neighbours(field, grid, axis, 1);
    float[] before = neighbours(field, grid, axis, -1);
    float factor = 1 / (step(grid, axis) * step(grid, axis));
    for (int i = 0; i < after.length; i++) {
      after[i] = factor * (after[i] + before[i] - 2 * field[i]);
    }
    return after;
  }

  private static float step(Grid grid, int axis) {
    return (float) grid.relativeSpacing().along(axis);
  }

  /** Each voxel's next (+1) or previous (−1) neighbour along an axis, or itself at the border. */
  private static float[] neighbours(float[] field, Grid grid, int axis, int side) {
    int[] strides = Fields.strides(grid);
    int stride = strides[axis];
    int run = strides[axis + 1] - stride;
    float[] moved = new float[field.length];
    for (int start = 0; start < field.length; start += strides[axis + 1]) {
      System.arraycopy(
          field, start + (side > 0 ? stride : 0), moved, start + (side > 0 ? 0 : stride), run);
      int end = start + (side > 0 ? run : 0);
      System.arraycopy(field, end, moved, end, stride);
    }
    return moved;
  }
}
