package org.pottsflow.cost;

import java.util.Arrays;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Spacing;
import org.pottsflow.parallel.Workers;

/** Separable Gaussian smoothing, which repeats the border voxels outwards. */
final class Blur {
  private static final double LEAST_SIGMA = 0.3;
  private static final double LARGEST_SIGMA = 4.5;

  private Blur() {}

  /** A smoothed copy; σ is in units of the grid's relative spacing. */
  static float[] of(float[] values, Grid grid, double sigma) {
    if (sigma > LARGEST_SIGMA) {
      // A wide kernel loses nothing on a coarser grid, where it is much shorter.
      Blocks blocks = Blocks.withEdge(grid, sigma / 2);
      return blocks.interpolate(
          direct(blocks.average(values), blocks.coarse(), sigma / blocks.edge()));
    }
    return direct(values, grid, sigma);
  }

  static float[][] each(float[][] fields, Grid grid, double sigma, Workers workers) {
    return Fields.compute(fields.length, workers, k -> of(fields[k], grid, sigma));
  }

  private static float[] direct(float[] values, Grid grid, double sigma) {
    Spacing h = grid.relativeSpacing();
    int width = grid.width();
    float[][] rows = new float[grid.height() * grid.depth()][];
    float[] kernel = kernel(width, sigma / h.x());
    Arrays.setAll(rows, row -> alongRow(values, row * width, width, kernel));
    float[][] smooth = acrossRows(rows, 1, grid.height(), sigma / h.y());
    smooth = acrossRows(smooth, grid.height(), grid.depth(), sigma / h.z());
    float[] out = new float[values.length];
    for (int row = 0; row < smooth.length; row++) {
      System.arraycopy(smooth[row], 0, out, row * width, width);
    }
    return out;
  }

  private static float[] kernel(int length, double sigma) {
    if (length == 1 || sigma < LEAST_SIGMA) {
      return new float[] {1};
    }
    int radius = (int) Math.ceil(2.5 * sigma);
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
    Arrays.fill(padded, 0, radius, values[from]);
    System.arraycopy(values, from, padded, radius, width);
    Arrays.fill(padded, radius + width, padded.length, values[from + width - 1]);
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
    float[][] out = new float[rows.length][rows[0].length];
    for (int row = 0; row < rows.length; row++) {
      int position = row / stride % length;
      for (int k = 0; k < kernel.length; k++) {
        int other = Math.max(0, Math.min(length - 1, position + k - kernel.length / 2));
        Fields.addScaled(out[row], kernel[k], rows[row + (other - position) * stride]);
      }
    }
    return out;
  }
}
