package org.pottsflow.filter;

import java.util.Arrays;
import java.util.function.Supplier;
import org.pottsflow.image.ChannelStatistics;
import org.pottsflow.image.Image;

/** Maps one channel's values to about 0..1, as (value − black) · gain. */
public record ValueScale(float black, float gain) {
  private static final int SAMPLES = 16_384;

  /** The share of the values at each end that a robust range leaves out. */
  public static final double OUTLIERS = 0.002;

  /** The scale from black to white, or one that only subtracts black where they are equal. */
  public static ValueScale between(float black, float white) {
    float gain = (float) (1 / ((double) white - black));
    return new ValueScale(
        Float.isFinite(black) ? black : 0, gain > 0 && Float.isFinite(gain) ? gain : 1);
  }

  /** The scale over all the finite values of these channels. */
  public static ValueScale spanning(float[]... channels) {
    float min = Float.POSITIVE_INFINITY;
    float max = Float.NEGATIVE_INFINITY;
    for (float[] channel : channels) {
      ChannelStatistics statistics = ChannelStatistics.of(channel);
      min = statistics.min() < min ? statistics.min() : min;
      max = statistics.max() > max ? statistics.max() : max;
    }
    return between(min, max);
  }

  /**
   * A scale for each channel that hot and dead pixels do not stretch. Red, green and blue share
   * one, so that hues stay as they are.
   */
  public static ValueScale[] robust(Image image) {
    return robust(image, () -> image);
  }

  /** How many voxels {@link #robust} looks at. */
  public static int sampleSize(Image image) {
    return SAMPLES / (image.isRgb() ? 3 : 1);
  }

  /**
   * The same from a sample. Where that is nearly constant, the scale spans the values of {@code
   * extremes}.
   */
  public static ValueScale[] robust(Image image, Supplier<Image> extremes) {
    ValueScale[] scales = new ValueScale[image.channelCount()];
    if (image.isRgb()) {
      Arrays.fill(scales, robust(image, extremes, 0, 1, 2));
    } else {
      Arrays.setAll(scales, channel -> robust(image, extremes, channel));
    }
    return scales;
  }

  private static float[][] planes(Image image, int... channels) {
    return Arrays.stream(channels).mapToObj(image::channel).toArray(float[][]::new);
  }

  private static ValueScale robust(Image image, Supplier<Image> extremes, int... channels) {
    float[] sample = sortedSample(planes(image, channels));
    int tail = (int) (sample.length * OUTLIERS);
    return sample.length > 0 && sample[tail] < sample[sample.length - 1 - tail]
        ? between(sample[tail], sample[sample.length - 1 - tail])
        : spanning(planes(extremes.get(), channels));
  }

  /** The finite values of a fixed sample of these channels, in rising order. */
  public static float[] sortedSample(float[]... channels) {
    return sortedValues(
        Fields.sampleIndices(channels[0].length, SAMPLES / channels.length), channels);
  }

  /** The finite values of these channels at some indices, in rising order. */
  public static float[] sortedValues(int[] indices, float[]... channels) {
    float[] sample = new float[indices.length * channels.length];
    int count = 0;
    for (float[] channel : channels) {
      for (int index : indices) {
        if (Float.isFinite(channel[index])) {
          sample[count++] = channel[index];
        }
      }
    }
    Arrays.sort(sample, 0, count);
    return Arrays.copyOf(sample, count);
  }

  /**
   * The standard deviation of sorted values, from their quartiles, so that outliers do not move it.
   */
  public static double spread(float[] sorted) {
    return (sorted[3 * sorted.length / 4] - sorted[sorted.length / 4]) / 1.35;
  }

  public float apply(float value) {
    return (value - black) * gain;
  }

  /** A scaled copy of {@code length} values. */
  public float[] apply(float[] values, int from, int length) {
    float[] scaled = Arrays.copyOfRange(values, from, from + length);
    for (int i = 0; i < scaled.length; i++) {
      scaled[i] = (scaled[i] - black) * gain;
    }
    return scaled;
  }
}
