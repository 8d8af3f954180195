package org.pottsflow.render;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pottsflow.image.ChannelStatistics;
import org.pottsflow.image.Image;

/**
 * How an image's values become colours. The visible channels add up, and one that is visible alone
 * is grey. NaN adds nothing.
 *
 * @param channels one for each channel of the image
 */
public record Display(List<Channel> channels) {
  private static final int[] RGB = {0xFF0000, 0x00FF00, 0x0000FF};

  // Green and magenta come first because colour-blind users can tell them apart.
  private static final int[] COMPOSITE = {
    0x00FF00, 0xFF00FF, 0x0080FF, 0xFFC000, 0xFF0000, 0x00FFFF, 0xFFFFFF
  };

  private static final int SAMPLES = 100_000;

  // The share that is clipped at each end: enough that hot pixels do not set the contrast.
  private static final double CLIPPED = 0.002;

  /**
   * One channel's ramp from black at {@code min} to the colour {@code rgb} at {@code max}. Where
   * the two are equal, it is a threshold.
   */
  public record Channel(double min, double max, int rgb, boolean visible) {
    public Channel {
      if (!(min <= max && Double.isFinite(max - min))) {
        throw new IllegalArgumentException("no display range runs from " + min + " to " + max);
      }
    }

    public Channel withRange(double newMin, double newMax) {
      return new Channel(newMin, newMax, rgb, visible);
    }

    public Channel withVisible(boolean value) {
      return new Channel(min, max, rgb, value);
    }
  }

  public Display {
    channels = List.copyOf(channels);
  }

  /** How an image first appears: as stored if it holds plain levels, or else {@link #stretched}. */
  public static Display of(Image image) {
    if (!holdsPlainLevels(image)) {
      return stretched(image);
    }
    int white = image.white();
    return new Display(
        IntStream.range(0, image.channelCount())
            .mapToObj(c -> new Channel(0, white, color(image, c), true))
            .toList());
  }

  /**
   * Grey data of up to 8 bits can be signed or calibrated, and then leave the range of those bits.
   */
  private static boolean holdsPlainLevels(Image image) {
    if (image.bitDepth() > 8) {
      return false;
    }
    int white = image.white();
    return image.isRgb()
        || IntStream.range(0, image.channelCount())
            .mapToObj(image::channel)
            .flatMapToDouble(Display::finiteSample)
            .allMatch(value -> value >= 0 && value <= white && value == Math.rint(value));
  }

  /** Automatic contrast. Red, green and blue share one range from 0, which keeps their hues. */
  public static Display stretched(Image image) {
    List<Channel> each =
        IntStream.range(0, image.channelCount())
            .mapToObj(c -> stretched(image.channel(c), color(image, c)))
            .toList();
    if (!image.isRgb()) {
      return new Display(each);
    }
    double min = each.stream().mapToDouble(Channel::min).reduce(0, Math::min);
    double max = each.stream().mapToDouble(Channel::max).reduce(min, Math::max);
    return new Display(each.stream().map(channel -> channel.withRange(min, max)).toList());
  }

  private static DoubleStream finiteSample(float[] values) {
    // A regular stride could fall in step with the rows and see a single column.
    IntStream indices =
        values.length <= SAMPLES
            ? IntStream.range(0, values.length)
            : new SplittableRandom(0).ints(SAMPLES, 0, values.length);
    return indices.mapToDouble(i -> values[i]).filter(Double::isFinite);
  }

  private static Channel stretched(float[] values, int rgb) {
    double[] sample = finiteSample(values).toArray();
    Arrays.sort(sample);
    int clipped = (int) (CLIPPED * sample.length);
    if (sample.length > 0 && sample[clipped] < sample[sample.length - 1 - clipped]) {
      return new Channel(sample[clipped], sample[sample.length - 1 - clipped], rgb, true);
    }
    ChannelStatistics all = ChannelStatistics.of(values);
    if (all.min() < all.max()) {
      return new Channel(all.min(), all.max(), rgb, true);
    }
    return new Channel(0, all.max() > 0 ? all.max() : 1, rgb, true);
  }

  public Display withChannel(int index, Channel channel) {
    List<Channel> changed = new ArrayList<>(channels);
    changed.set(index, channel);
    return new Display(changed);
  }

  private static int color(Image image, int channel) {
    return image.isRgb() ? RGB[channel] : COMPOSITE[channel % COMPOSITE.length];
  }
}
