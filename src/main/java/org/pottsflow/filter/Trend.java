package org.pottsflow.filter;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pottsflow.image.Grid;

/**
 * The smooth trend of a field: a ramp, a vignette, or fading with depth.
 *
 * <p>The trend is a quadratic in x, y and z, so its slope along each axis is linear. The slopes are
 * fitted to the differences between neighbours with Huber's loss. The step between two things is an
 * outlier to that fit, so a field that is half low and half high has no trend.
 */
public final class Trend {
  private static final int ROUNDS = 20;

  /** Along a shorter axis, no step is rare enough to stand out from the slope. */
  private static final int LEAST_LENGTH = 8;

  private final Grid grid;
  private final float[] values;

  /** Each voxel's x, y and z in −1..1, and then 1. */
  private final float[][] terms;

  private Trend(float[] values, Grid grid) {
    this.grid = grid;
    this.values = values;
    terms = new float[4][grid.size()];
    for (int i = 0; i < grid.size(); i++) {
      terms[0][i] = centred(i % grid.width(), grid.width());
      terms[1][i] = centred(i / grid.width() % grid.height(), grid.height());
      terms[2][i] = centred(i / grid.sliceSize(), grid.depth());
      terms[3][i] = 1;
    }
  }

  /** The trend, with a mean of 0. */
  public static float[] of(float[] values, Grid grid) {
    float[] trend = new Trend(values, grid).fit();
    Fields.addScaled(trend, -Fields.mean(trend), Fields.filled(trend.length, 1));
    return trend;
  }

  private static float centred(int position, int length) {
    return (2f * position + 1) / length - 1;
  }

  private float[] fit() {
    float[] trend = new float[grid.size()];
    int[] strides = Fields.strides(grid);
    for (int axis = 0; axis < 3; axis++) {
      int length = strides[axis + 1] / strides[axis];
      if (length >= LEAST_LENGTH) {
        float[] slope = slope(strides[axis], length);
        for (int term = 0; term < terms.length; term++) {
          // Two axes see each mixed term, and a square's slope is twice its coefficient.
          float share = term == 3 ? 1 : 0.5f;
          Fields.addProducts(trend, share * slope[term] * length / 2, terms[axis], terms[term]);
        }
      }
    }
    return trend;
  }

  /** The coefficients of the terms in the difference along one axis. */
  private float[] slope(int stride, int length) {
    int[] cells =
        IntStream.range(0, grid.size()).filter(i -> i / stride % length < length - 1).toArray();
    float[] residuals = new float[cells.length];
    for (int k = 0; k < cells.length; k++) {
      residuals[k] = values[cells[k] + stride] - values[cells[k]];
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
    float squares = Fields.TINY;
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

  private static float medianSize(float[] residuals) {
    float[] sizes = new float[residuals.length];
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = Math.abs(residuals[i]);
    }
    Arrays.sort(sizes);
    return sizes[sizes.length / 2];
  }
}
