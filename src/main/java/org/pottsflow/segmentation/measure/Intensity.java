package org.pottsflow.segmentation.measure;

/**
 * One channel's finite values in a region. All are NaN where it has none.
 *
 * @param deviation the sample standard deviation, which is 0 for one value, as in ImageJ
 */
public record Intensity(double mean, double min, double max, double deviation) {
  /** Sums differences from the first value, so that a large offset costs no digits. */
  static final class Sums {

    private double first;
    private double sum;
    private double squares;
    private float min = Float.POSITIVE_INFINITY;
    private float max = Float.NEGATIVE_INFINITY;
    private long count;

    void add(float[] values, int from, int to) {
      for (int i = from; i < to; i++) {
        float value = values[i];
        if (Float.isFinite(value)) {
          first = count++ == 0 ? value : first;
          sum += value - first;
          squares += (value - first) * (value - first);
          min = Math.min(min, value);
          max = Math.max(max, value);
        }
      }
    }

    Intensity result() {
      if (count == 0) {
        return new Intensity(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
      }
      double variance = Math.max(0, squares - sum * sum / count) / Math.max(1, count - 1);
      return new Intensity((first * count + sum) / count, min, max, Math.sqrt(variance));
    }
  }
}
