package org.pottsflow.image;

/** The range and mean of a channel's finite values. All three are NaN where it has none. */
public record ChannelStatistics(float min, float max, double mean) {
  public static ChannelStatistics of(float[] channel) {
    float min = Float.POSITIVE_INFINITY;
    float max = Float.NEGATIVE_INFINITY;
    double sum = 0;
    int count = 0;
    for (float value : channel) {
      if (Float.isFinite(value)) {
        min = value < min ? value : min;
        max = value > max ? value : max;
        sum += value;
        count++;
      }
    }
    return count == 0
        ? new ChannelStatistics(Float.NaN, Float.NaN, Double.NaN)
        : new ChannelStatistics(min, max, sum / count);
  }
}
