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

  /** Stands for a row of zeros, which most rows of a histogram are. */
  private static final float[] BLANK = {};

  private Blur() {}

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
    int width = grid.width();
    float[][] rows = new float[grid.height() * grid.depth()][];
    float[] kernel = kernel(width, sigma / h.x());
    float[] zeros = new float[width];
    for (int row = 0, from = 0; row < rows.length; row++, from += width) {
      boolean blank = Arrays.equals(values, from, from + width, zeros, 0, width);
      rows[row] = blank ? BLANK : alongRow(values, from, width, kernel);
    }
    rows = acrossRows(rows, 1, grid.height(), sigma / h.y());
    rows = acrossRows(rows, grid.height(), grid.depth(), sigma / h.z());
    float[] out = new float[values.length];
    for (int row = 0; row < rows.length; row++) {
      System.arraycopy(rows[row], 0, out, row * width, rows[row].length);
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

  private static float[] alongRow(float[] values, int from, int width, float[] kernel) {
    int radius = kernel.length / 2;
    float[] padded = new float[width + 2 * radius];
    System.arraycopy(values, from, padded, radius, width);
    for (int k = 0; k < radius; k++) {
      padded[k] = values[from + Fields.mirror(k - radius, width)];
      padded[radius + width + k] = values[from + Fields.mirror(width + k, width)];
    }
    float[] shifted = new float[width];
    float[] sum = new float[width];
    for (int k = 0; k < kernel.length; k++) {
      System.arraycopy(padded, k, shifted, 0, width);
      Fields.addScaled(sum, kernel[k], shifted);
    }
    return sum;
  }

  /** Smooths along an axis of {@code length} rows that lie {@code stride} rows apart. */
  private static float[][] acrossRows(float[][] rows, int stride, int length, double sigma) {
    float[] kernel = kernel(length, sigma);
    if (kernel.length == 1) {
      return rows;
    }
    float[][] out = new float[rows.length][];
    Arrays.fill(out, BLANK);
    for (int row = 0; row < rows.length; row++) {
      int position = row / stride % length;
      for (int k = 0; k < kernel.length; k++) {
        int other = Fields.mirror(position + k - kernel.length / 2, length);
        float[] source = rows[row + (other - position) * stride];
        if (source.length > out[row].length) {
          out[row] = new float[source.length];
        }
        Fields.addScaled(out[row], kernel[k], source);
      }
    }
    return out;
  }
}
