package org.pottsflow.filter;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.LongStream;
import org.pottsflow.image.Grid;
import org.pottsflow.parallel.Workers;

/**
 * Arithmetic on whole arrays.
 *
 * <p>The JIT vectorises a loop only where all its arrays have the same index. That is why code in
 * this package copies a row, or shifts a field, before it computes with it.
 */
public final class Fields {
  /** Keeps a ratio finite where its divisor may be 0, as in a constant image. */
  public static final float TINY = 1e-5f;

  /** Enough samples for a mean, a spread or a quantile. */
  public static final int SAMPLES = 2000;

  private Fields() {}

  /** Computes {@code count} fields side by side, unless the job is cancelled. */
  public static float[][] compute(int count, Workers workers, IntFunction<float[]> field) {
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

  /** How far apart neighbours along x, y and z are in a field, and then the field's length. */
  public static int[] strides(Grid grid) {
    return new int[] {1, grid.width(), grid.sliceSize(), grid.size()};
  }

  /** The voxel across a side (−x, +x, −y, +y, −z, +z are 0 to 5), or −1 beyond the grid. */
  public static int neighbour(int[] strides, int voxel, int side) {
    int axis = side / 2;
    int step = side % 2 == 0 ? -strides[axis] : strides[axis];
    int along = voxel % strides[axis + 1] + step;
    return along < 0 || along >= strides[axis + 1] ? -1 : voxel + step;
  }

  /**
   * At most {@code limit} indices below {@code size}, always the same ones. They are jittered, as a
   * fixed stride could align with the rows or with a pattern.
   */
  public static int[] sampleIndices(int size, int limit) {
    return sampleOf(size, limit).mapToInt(index -> (int) index).toArray();
  }

  /** The same for more voxels than an array can hold. */
  public static LongStream sampleOf(long size, int limit) {
    int count = (int) Math.min(size, limit);
    Random random = new Random(1);
    return LongStream.range(0, count)
        .map(i -> size * i / count + random.nextInt((int) (size / count)));
  }

  /** At most {@code limit} of these values, as {@link #sampleIndices} chooses them. */
  public static int[] sample(int[] values, int limit) {
    return Arrays.stream(sampleIndices(values.length, limit)).map(i -> values[i]).toArray();
  }

  /** The k-th of several fixed random sequences. Seeds 0, 1, 2, … would all begin alike. */
  public static Random sequence(int k) {
    return new Random(k * 0x9E3779B97F4A7C15L);
  }

  public static float[] filled(int length, float value) {
    float[] field = new float[length];
    Arrays.fill(field, value);
    return field;
  }

  /** A field with one value at some indices, and another elsewhere. */
  public static float[] marking(int length, int[] indices, float inside, float outside) {
    float[] field = filled(length, outside);
    for (int index : indices) {
      field[index] = inside;
    }
    return field;
  }

  /** A copy whose i-th value is the original's at i + offset, or 0 past the end. */
  public static float[] shifted(float[] values, int offset) {
    int from = Math.min(offset, values.length);
    return Arrays.copyOfRange(values, from, from + values.length);
  }

  public static void addScaled(float[] sum, float factor, float[] values) {
    for (int i = 0; i < values.length; i++) {
      sum[i] += factor * values[i];
    }
  }

  public static void addProducts(float[] sum, float factor, float[] first, float[] second) {
    for (int i = 0; i < first.length; i++) {
      sum[i] += factor * first[i] * second[i];
    }
  }

  public static void addSquaredDifferences(float[] sum, float[] first, float[] second) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += (first[i] - second[i]) * (first[i] - second[i]);
    }
  }

  public static void addSquaredDifferences(float[] sum, float[] values, float centre) {
    for (int i = 0; i < values.length; i++) {
      sum[i] += (values[i] - centre) * (values[i] - centre);
    }
  }

  /** Adds factor · log(value + offset). */
  public static void addLogarithms(float[] sum, float factor, float[] values, float offset) {
    for (int i = 0; i < values.length; i++) {
      sum[i] += factor * log(values[i] + offset);
    }
  }

  public static float[] logarithms(float[] values, float factor, float offset) {
    float[] logarithms = new float[values.length];
    addLogarithms(logarithms, factor, values, offset);
    return logarithms;
  }

  public static float[] scaled(float[] values, float factor) {
    float[] scaled = new float[values.length];
    addScaled(scaled, factor, values);
    return scaled;
  }

  public static double sum(float[] values) {
    double sum = 0;
    for (float value : values) {
      sum += value;
    }
    return sum;
  }

  public static float mean(float[] values) {
    return (float) (sum(values) / values.length);
  }

  public static float variance(float[] values) {
    float[] squares = new float[values.length];
    addSquaredDifferences(squares, values, mean(values));
    return mean(squares);
  }

  /** The values at some indices. */
  public static float[] at(float[] values, int[] indices) {
    float[] picked = new float[indices.length];
    for (int i = 0; i < indices.length; i++) {
      picked[i] = values[indices[i]];
    }
    return picked;
  }

  /** A copy of values that are not negative, scaled to this sum; zeros stay zeros. */
  public static float[] withSum(float[] values, float sum) {
    return scaled(values, (float) (sum / (sum(values) + TINY)));
  }

  /** Replaces each value by the square root of its size, and returns them. */
  public static float[] roots(float[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) Math.sqrt(Math.abs(values[i]));
    }
    return values;
  }

  /** Replaces each negative value by 0, without a branch. */
  public static void rectify(float[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = 0.5f * (values[i] + Math.abs(values[i]));
    }
  }

  /** The probabilities that some log-odds stand for. */
  public static float[] logistic(float[] odds) {
    float[] chances = new float[odds.length];
    for (int i = 0; i < odds.length; i++) {
      chances[i] = (float) (1 / (1 + Math.exp(-odds[i])));
    }
    return chances;
  }

  /** The place within an axis that mirrors a position beyond its ends. */
  public static int mirror(int position, int length) {
    if (position >= 0 && position < length) {
      return position;
    }
    int phase = Math.floorMod(position, 2 * length);
    return phase < length ? phase : 2 * length - 1 - phase;
  }

  /** Divides each value by its divisor plus an offset. */
  public static void divide(float[] values, float[] divisors, float offset) {
    for (int i = 0; i < values.length; i++) {
      values[i] /= divisors[i] + offset;
    }
  }

  /** Replaces each t ≥ 0 by about exp(−t): one over the first terms of the series of exp(t). */
  public static void decay(float[] values) {
    for (int i = 0; i < values.length; i++) {
      float t = values[i];
      values[i] = 1 / (1 + t * (1 + t * (0.5f + t * t * 0.125f)));
    }
  }

  /**
   * The natural logarithm of a positive number to within 2e-4, several times faster than Math's.
   */
  public static float log(float value) {
    int bits = Float.floatToRawIntBits(value);
    float m = Float.intBitsToFloat((bits & 0x7FFFFF) | 0x3F800000);
    // log m = 2 artanh t, and this series in t² is short because m is in [1, 2).
    float t = (m - 1) / (m + 1);
    float square = t * t;
    return ((bits >> 23) - 127) * 0.6931472f + t * (2 + square * (2f / 3 + square * 0.43f));
  }
}
