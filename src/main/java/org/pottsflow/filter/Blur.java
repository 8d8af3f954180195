package org.pottsflow.filter;

import java.util.Arrays;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Spacing;
import org.pottsflow.parallel.Workers;

/** Separable Gaussian smoothing, with the field mirrored at its borders. */
public final class Blur {
  private static final double LEAST_SIGMA = 0.3;
  private static final double LARGEST_SIGMA = 4.5;
  private static final double RADIUS_OVER_SIGMA = 2.5;

  private final int width;
  private final float[] alongX;
  private final float[] zeros;
  private final float[] padded;
  private final float[] shifted;
  private final float[] sum;

  private Blur(int width, float[] alongX) {
    this.width = width;
    this.alongX = alongX;
    zeros = new float[width];
    padded = new float[width + alongX.length - 1];
    shifted = new float[width];
    sum = new float[width];
  }

  /** A smoothed copy; σ is in units of the grid's relative spacing. */
  public static float[] of(float[] values, Grid grid, double sigma) {
    if (sigma > LARGEST_SIGMA) {
      // A wide kernel loses nothing on a coarser grid, where it is much shorter.
      Blocks blocks = Blocks.withEdge(grid, sigma / 2);
      return blocks.interpolate(
          direct(blocks.average(values), blocks.coarse(), sigma / blocks.edge()));
    }
    return direct(values, grid, sigma);
  }

  public static float[][] each(float[][] fields, Grid grid, double sigma, Workers workers) {
    return Fields.compute(fields.length, workers, k -> of(fields[k], grid, sigma));
  }

  private static float[] direct(float[] values, Grid grid, double sigma) {
    Spacing h = grid.relativeSpacing();
    Blur blur = new Blur(grid.width(), kernel(grid.width(), sigma / h.x()));
    float[] out = new float[values.length];
    float[] alongY = kernel(grid.height(), sigma / h.y());
    float[][] window = new float[alongY.length][grid.width()];
    for (int z = 0; z < grid.depth(); z++) {
      Line line = new Line(grid.index(0, 0, z), grid.width(), grid.height());
      blur.across(line, alongY, window, (from, row) -> blur.smooth(values, from, row), out);
    }
    float[] alongZ = kernel(grid.depth(), sigma / h.z());
    window = new float[alongZ.length][grid.width()];
    for (int y = 0; alongZ.length > 1 && y < grid.height(); y++) {
      Line line = new Line(grid.index(0, y, 0), grid.sliceSize(), grid.depth());
      blur.across(line, alongZ, window, (from, row) -> blur.copy(out, from, row), out);
    }
    return out;
  }

  private static float[] kernel(int length, double sigma) {
    if (length == 1 || sigma < LEAST_SIGMA) {
      return new float[] {1};
    }
    int radius = (int) Math.ceil(RADIUS_OVER_SIGMA * sigma);
    double[] weights = new double[2 * radius + 1];
    Arrays.setAll(weights, k -> Math.exp(-0.5 * Math.pow((k - radius) / sigma, 2)));
    double sum = Arrays.stream(weights).sum();
    float[] kernel = new float[weights.length];
    for (int k = 0; k < kernel.length; k++) {
      kernel[k] = (float) (weights[k] / sum);
    }
    return kernel;
  }

  /** So many rows of a field, whose starts lie a stride apart. */
  private record Line(int start, int stride, int length) {}

  @FunctionalInterface
  private interface RowReader {
    /** Returns false in place of reading a row of zeros, which most rows of a histogram are. */
    boolean read(int from, float[] row);
  }

  /** Smooths across the rows of a line. Each row is read once, before its result is written. */
  private void across(Line line, float[] kernel, float[][] window, RowReader reader, float[] out) {
    int radius = kernel.length / 2;
    boolean[] present = new boolean[line.length];
    for (int position = 0, next = 0; position < line.length; position++) {
      for (; next <= position + radius && next < line.length; next++) {
        present[next] = reader.read(line.start + next * line.stride, window[next % window.length]);
      }
      System.arraycopy(zeros, 0, sum, 0, width);
      for (int k = 0; k < kernel.length; k++) {
        int other = Fields.mirror(position + k - radius, line.length);
        if (present[other]) {
          Fields.addScaled(sum, kernel[k], window[other % window.length]);
        }
      }
      System.arraycopy(sum, 0, out, line.start + position * line.stride, width);
    }
  }

  private boolean copy(float[] values, int from, float[] row) {
    System.arraycopy(values, from, row, 0, width);
    return !Arrays.equals(row, zeros);
  }

  private boolean smooth(float[] values, int from, float[] row) {
    if (Arrays.equals(values, from, from + width, zeros, 0, width)) {
      return false;
    }
    int radius = alongX.length / 2;
    System.arraycopy(values, from, padded, radius, width);
    for (int k = 0; k < radius; k++) {
      padded[k] = values[from + Fields.mirror(k - radius, width)];
      padded[radius + width + k] = values[from + Fields.mirror(width + k, width)];
    }
    System.arraycopy(zeros, 0, row, 0, width);
    for (int k = 0; k < alongX.length; k++) {
      System.arraycopy(padded, k, shifted, 0, width);
      Fields.addScaled(row, alongX[k], shifted);
    }
    return true;
  }
}
