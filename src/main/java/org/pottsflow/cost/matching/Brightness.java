package org.pottsflow.cost.matching;

import java.util.Arrays;
import org.pottsflow.filter.Fields;
import org.pottsflow.filter.ValueScale;
import org.pottsflow.image.Image;

/**
 * How bright one channel of an image is. Red, green and blue count as one.
 *
 * @param low the mean of the darkest values
 * @param high the mean of the brightest values
 * @param clear whether they lie well further apart than noise alone would put them
 */
record Brightness(double low, double median, double high, boolean clear) {
  /**
   * The share of the values at each end. Fewer are noisy, and more depend on how many things there
   * are.
   */
  private static final double END = 0.005;

  /** In standard deviations of the noise, which by itself spans about half of this. */
  private static final double CLEAR_SPAN = 12;

  /** One for each channel. */
  static Brightness[] of(Image image) {
    Brightness[] all = new Brightness[image.channelCount()];
    if (image.isRgb()) {
      Arrays.fill(all, of(image.channel(0), image.channel(1), image.channel(2)));
    } else {
      Arrays.setAll(all, c -> of(image.channel(c)));
    }
    return all;
  }

  private static Brightness of(float[]... channels) {
    float[] sorted = ValueScale.sortedSample(channels);
    if (sorted.length == 0) {
      return new Brightness(0, 0, 0, false);
    }
    int end = 1 + (int) (END * sorted.length);
    double low = Fields.mean(Arrays.copyOf(sorted, end));
    double high = Fields.mean(Arrays.copyOfRange(sorted, sorted.length - end, sorted.length));
    return new Brightness(
        low, sorted[sorted.length / 2], high, high - low > CLEAR_SPAN * noise(channels[0]));
  }

  private static double noise(float[] values) {
    int[] sample = Fields.sampleIndices(values.length - 1, Fields.SAMPLES);
    float[] steps = new float[sample.length];
    for (int k = 0; k < steps.length; k++) {
      steps[k] = values[sample[k] + 1] - values[sample[k]];
    }
    float[] sorted = ValueScale.sortedSample(steps);
    return sorted.length == 0 ? 0 : ValueScale.spread(sorted) / Math.sqrt(2);
  }

  double span() {
    return high - low;
  }

  /** The scale on which this range means what another's does on the given one. */
  ValueScale stretched(Brightness other, ValueScale scale) {
    double ratio = span() / other.span();
    return ratio > 0 && Double.isFinite(ratio) ? moved(scale, other.low, low, ratio) : scale;
  }

  /**
   * The scale for values that are {@code to} in place of {@code from}, and vary so many times as
   * much.
   */
  static ValueScale moved(ValueScale scale, double from, double to, double ratio) {
    return new ValueScale(
        (float) (to + (scale.black() - from) * ratio), (float) (scale.gain() / ratio));
  }
}
