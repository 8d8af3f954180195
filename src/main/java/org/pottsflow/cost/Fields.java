package org.pottsflow.cost;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.pottsflow.parallel.Workers;

/**
 * Arithmetic on whole arrays.
 *
 * <p>The JIT vectorises a loop only where all its arrays have the same index. That is why code in
 * this package copies a row, or shifts a field, before it computes with it.
 */
final class Fields {
  private Fields() {}

  /** Computes {@code count} fields side by side, unless the job is cancelled. */
  static float[][] compute(int count, Workers workers, IntFunction<float[]> field) {
    float[][] fields = new float[count][];
    workers.forRanges(
        count,
        (from, to) -> {
          for (int k = from; k < to; k++) {
            fields[k] = field.apply(k);
          }
        });
    return fields;
  }

  static float[] filled(int length, float value) {
    float[] field = new float[length];
    Arrays.fill(field, value);
    return field;
  }

  /** A copy whose i-th value is the original's at i + offset, or 0 past the end. */
  static float[] shifted(float[] values, int offset) {
    int from = Math.min(offset, values.length);
    return Arrays.copyOfRange(values, from, from + values.length);
  }

  static void addScaled(float[] sum, float factor, float[] values) {
    for (int i = 0; i < values.length; i++) {
      sum[i] += factor * values[i];
    }
  }

  static void addProducts(float[] sum, float factor, float[] first, float[] second) {
    for (int i = 0; i < first.length; i++) {
      sum[i] += factor * first[i] * second[i];
    }
  }

  static void addSquaredDifferences(float[] sum, float[] first, float[] second) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += (first[i] - second[i]) * (first[i] - second[i]);
    }
  }

  /** Adds factor · log(value + offset). */
  static void addLogarithms(float[] sum, float factor, float[] values, float offset) {
    for (int i = 0; i < values.length; i++) {
      sum[i] += factor * log(values[i] + offset);
    }
  }

  static float[] logarithms(float[] values, float factor, float offset) {
    float[] logarithms = new float[values.length];
    addLogarithms(logarithms, factor, values, offset);
    return logarithms;
  }

  static float[] scaled(float[] values, float factor) {
    float[] scaled = new float[values.length];
    addScaled(scaled, factor, values);
    return scaled;
  }

  static double sum(float[] values) {
    double sum = 0;
    for (float value : values) {
      sum += value;
    }
    return sum;
  }

  static float mean(float[] values) {
    return (float) (sum(values) / values.length);
  }

  /** Divides positive fields by their sum at each index, and returns them. */
  static float[][] normalize(float[][] fields) {
    float[] sum = new float[fields[0].length];
    for (float[] field : fields) {
      addScaled(sum, 1, field);
    }
    for (float[] field : fields) {
      for (int i = 0; i < sum.length; i++) {
        field[i] /= sum[i];
      }
    }
    return fields;
  }

  /** At each index, probabilities in proportion to about exp(−cost). */
  static float[][] softMinimum(float[][] costs) {
    float[] least = costs[0].clone();
    for (float[] cost : costs) {
      for (int i = 0; i < least.length; i++) {
        least[i] = Math.min(least[i], cost[i]);
      }
    }
    float[][] weights = new float[costs.length][];
    for (int k = 0; k < costs.length; k++) {
      weights[k] = costs[k].clone();
      addScaled(weights[k], -1, least);
      decay(weights[k]);
    }
    return normalize(weights);
  }

  /** Replaces each t ≥ 0 by about exp(−t): one over the first terms of the series of exp(t). */
  static void decay(float[] values) {
    for (int i = 0; i < values.length; i++) {
      float t = values[i];
      values[i] = 1 / (1 + t * (1 + t * (0.5f + t * t * 0.125f)));
    }
  }

  /**
   * The natural logarithm of a positive number to within 2e-4, several times faster than Math's.
   */
  static float log(float value) {
    int bits = Float.floatToRawIntBits(value);
    float m = Float.intBitsToFloat((bits & 0x7FFFFF) | 0x3F800000);
    // log m = 2 artanh t, and this series in t² is short because m is in [1, 2).
    float t = (m - 1) / (m + 1);
    float square = t * t;
    return ((bits >> 23) - 127) * 0.6931472f + t * (2 + square * (2f / 3 + square * 0.43f));
  }
}
