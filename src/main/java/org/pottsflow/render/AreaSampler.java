package org.pottsflow.render;

/**
 * Shrinks a slice without moiré: a picture pixel is the mean of the area that it covers. On the
 * pyramid level where that area is one to two cells wide, it touches at most three in each axis.
 */
final class AreaSampler {
  private static final int TAPS = 3;

  /** For each picture pixel, the first cell that it touches, and the share of each. */
  private static final class Taps {
    final int[] cell;
    final float[][] weight;

    Taps(ViewportAxis axis, int level) {
      cell = new int[axis.count()];
      weight = new float[TAPS][axis.count()];
      for (int i = 0; i < cell.length; i++) {
        double from = Math.scalb(Math.max(0, axis.edge(i)), -level);
        double to = Math.scalb(Math.min(axis.imageSize(), axis.edge(i + 1)), -level);
        cell[i] = (int) from;
        for (int tap = 0; tap < TAPS; tap++) {
          double covered = Math.min(to, cell[i] + tap + 1) - Math.max(from, cell[i] + tap);
          weight[tap][i] = (float) (Math.max(0, covered) / (to - from));
        }
      }
    }
  }

  private final int level;
  private final Taps columns;
  private final Taps rows;
  private final float[] merged;

  AreaSampler(double scale, ViewportAxis horizontal, ViewportAxis vertical) {
    level = Math.getExponent(1 / scale);
    columns = new Taps(horizontal, level);
    rows = new Taps(vertical, level);
    merged = new float[columns.cell[horizontal.count() - 1] - columns.cell[0] + TAPS];
  }

  void read(SlicePyramid pyramid, int row, float[] out) {
    SlicePyramid.Level plane = pyramid.level(level);
    int left = columns.cell[0];
    mergeRows(plane, row, left);
    int[] cell = columns.cell;
    float[] first = columns.weight[0];
    float[] second = columns.weight[1];
    float[] third = columns.weight[2];
    for (int x = 0; x < out.length; x++) {
      int at = cell[x] - left;
      float mean = first[x] * merged[at] + second[x] * merged[at + 1] + third[x] * merged[at + 2];
      out[x] = Float.isNaN(mean) ? plane.values[plane.rowStart(rows.cell[row]) + cell[x]] : mean;
    }
  }

  private void mergeRows(SlicePyramid.Level plane, int row, int left) {
    float[] in = plane.values;
    int top = plane.rowStart(rows.cell[row]) + left;
    int middle = plane.rowStart(rows.cell[row] + 1) + left;
    int bottom = plane.rowStart(rows.cell[row] + 2) + left;
    float first = rows.weight[0][row];
    float second = rows.weight[1][row];
    float third = rows.weight[2][row];
    int count = Math.min(merged.length, plane.width - left);
    for (int x = 0; x < count; x++) {
      merged[x] = first * in[top + x] + second * in[middle + x] + third * in[bottom + x];
    }
  }
}
