package org.pottsflow.cost;

import java.util.Arrays;
import org.pottsflow.image.Grid;

/**
 * Estimates uneven light: a ramp, a vignette, or fading with depth.
 *
 * <p>The light's logarithm is a quadratic in x, y and z, so its slope along each axis is linear.
 * The slopes are fitted to the differences between neighbours with Huber's loss. The step between
 * two things is an outlier to that fit, so an image that is half dark and half bright stays as it
 * is.
 */
final class Lighting {
  private static final int CELLS = 6000;
  private static final int ROUNDS = 20;

  private final Grid grid;
  private final float[] logarithms;

  /** Each cell's x, y and z in −1..1, and then 1. */
  private final float[][] terms;

  private Lighting(Grid grid, float[] logarithms) {
    this.grid = grid;
    this.logarithms = logarithms;
    terms = new float[4][grid.size()];
    for (int i = 0; i < grid.size(); i++) {
      terms[0][i] = centred(i % grid.width(), grid.width());
      terms[1][i] = centred(i / grid.width() % grid.height(), grid.height());
      terms[2][i] = centred(i / grid.sliceSize(), grid.depth());
      terms[3][i] = 1;
    }
  }

  private static float centred(int position, int length) {
    return (2f * position + 1) / length - 1;
  }

  /** The factor that evens out each voxel of a positive field. Its geometric mean is 1. */
  static float[] correction(float[] brightness, Grid grid) {
    Blocks cells = Blocks.atMost(grid, CELLS);
    float[] logarithms = Fields.logarithms(cells.average(brightness), 1, 0);
    float[] light = new Lighting(cells.coarse(), logarithms).fit();
    float mean = Fields.mean(light);
    for (int i = 0; i < light.length; i++) {
      light[i] = (float) Math.exp(mean - light[i]);
    }
    return cells.interpolate(light);
  }

  private float[] fit() {
    float[] light = new float[grid.size()];
    int[] strides = {1, grid.width(), grid.sliceSize(), grid.size()};
    for (int axis = 0; axis < 3; axis++) {
      int length = strides[axis + 1] / strides[axis];
      // Along a short axis, no step is rare enough to stand out from the slope.
      if (length >= 8) {
        float[] slope = slope(strides[axis], length);
        for (int term = 0; term < terms.length; term++) {
          // Two axes see each mixed term, and a square's slope is twice its coefficient.
          float share = term == 3 ? 1 : 0.5f;
          Fields.addProducts(light, share * slope[term] * length / 2, terms[axis], terms[term]);
        }
      }
    }
    return light;
  }

  /** The coefficients of the terms in the difference along one axis. */
  private float[] slope(int stride, int length) {
    int[] cells =
        java.util.stream.IntStream.range(0, grid.size())
            .filter(i -> i / stride % length < length - 1)
            .toArray();
    float[] residuals = new float[cells.length];
    for (int k = 0; k < cells.length; k++) {
      residuals[k] = logarithms[cells[k] + stride] - logarithms[cells[k]];
    }
    float limit = medianSize(residuals);
    float[] coefficients = new float[terms.length];
    for (int round = 0; round < ROUNDS; round++) {
      for (int term = 0; term < terms.length; term++) {
        coefficients[term] += descend(terms[term], cells, residuals, limit);
      }
    }
    return coefficients;
  }

  /** One least-squares step for one term on the clipped residuals, which it updates. */
  private static float descend(float[] term, int[] cells, float[] residuals, float limit) {
    float product = 0;
    float squares = Scene.TINY;
    for (int k = 0; k < cells.length; k++) {
      product += term[cells[k]] * Math.max(-limit, Math.min(limit, residuals[k]));
      squares += term[cells[k]] * term[cells[k]];
    }
    float step = product / squares;
    for (int k = 0; k < cells.length; k++) {
      residuals[k] -= step * term[cells[k]];
    }
    return step;
  }

  private static float medianSize(float[] values) {
    float[] sizes = new float[values.length];
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = Math.abs(values[i]);
    }
    Arrays.sort(sizes);
    return sizes[sizes.length / 2];
  }
}
