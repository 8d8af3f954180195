package org.pottsflow.cost.seeds;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cost.ImageCache;
import org.pottsflow.filter.Fields;
import org.pottsflow.filter.ValueScale;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.LabelMap;

/**
 * An image's channels on a scale where equal distances matter about equally, whatever the file's
 * bit depth and range. Colour becomes a brightness and two opponent components. A value that is not
 * finite becomes NaN. Two instances are equal if they give the same values.
 */
public final class NormalizedChannels {
  private enum Kind {
    COLOR,
    CHANNELS,
    NORMALIZED
  }

  /** Values beyond the usual range are squeezed into this margin around 0..1, and stay in order. */
  private static final float MARGIN = 2;

  /** Outside a {@link ValueWindow}, values are cut off this far beyond 0..1. */
  private static final float WINDOW_MARGIN = 0.5f;

  private final Image image;
  private final ValueScale[] scales;
  private final Kind kind;

  /** The channels that have a window. */
  private final BitSet windowed;

  private NormalizedChannels(Image image, ValueScale[] scales, Kind kind, BitSet windowed) {
    this.image = image;
    this.scales = scales;
    this.kind = kind;
    this.windowed = windowed;
  }

  /** The channels on the scale of their own ranges. */
  public static NormalizedChannels of(ImageCache cache) {
    return cache.get(NormalizedChannels.class, "whole", () -> of(cache.image()));
  }

  public static NormalizedChannels of(Image image) {
    Kind kind = image.isRgb() ? Kind.COLOR : Kind.CHANNELS;
    return new NormalizedChannels(image, ValueScale.robust(image), kind, new BitSet());
  }

  /** These channels, with a {@link ValueWindow} where the seeds call for one. */
  public NormalizedChannels around(LabelMap seeds) {
    List<int[]> sample = ValueWindow.sample(seeds);
    ValueScale[] narrowed = scales.clone();
    BitSet changed = new BitSet();
    int shared = isColor() ? count() : 1;
    for (int c = 0; c < count(); c += shared) {
      float[][] group =
          IntStream.range(c, c + shared).mapToObj(image::channel).toArray(float[][]::new);
      Optional<ValueScale> window = ValueWindow.narrower(scales[c], sample, group);
      if (window.isPresent()) {
        Arrays.fill(narrowed, c, c + shared, window.get());
        changed.set(c, c + shared);
      }
    }
    return new NormalizedChannels(image, narrowed, kind, changed);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof NormalizedChannels that
        && image.equals(that.image)
        && Arrays.equals(scales, that.scales)
        && kind == that.kind
        && windowed.equals(that.windowed);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(scales);
  }

  /** Planes that are normalized already. */
  public static NormalizedChannels of(Grid grid, float[][] planes) {
    ValueScale[] scales = new ValueScale[planes.length];
    Arrays.fill(scales, new ValueScale(0, 1));
    return new NormalizedChannels(
        Image.of(grid, Float.SIZE, planes), scales, Kind.NORMALIZED, new BitSet());
  }

  /** Another image with as many channels, on scales that match it to this one. */
  public NormalizedChannels applyTo(Image other, ValueScale[] matched) {
    return new NormalizedChannels(other, matched, kind, windowed);
  }

  /** What takes a channel's values in the file to about 0..1. */
  public ValueScale scale(int channel) {
    return scales[channel];
  }

  /**
   * A value that is equal for instances that scale their images alike. It does not hold the image.
   */
  public Object scaling() {
    return List.of(List.of(scales), kind, windowed);
  }

  public Grid grid() {
    return image.grid();
  }

  public int count() {
    return scales.length;
  }

  /** Whether this channel is a colour's opponent component, which light changes little. */
  public boolean isChroma(int channel) {
    return isColor() && channel > 0;
  }

  public boolean isColor() {
    return kind == Kind.COLOR;
  }

  /** The value of a value of 0 in the file. */
  public float zero(int channel) {
    return scales[channel].apply(0);
  }

  /** Whether a voxel lies so far outside a {@link ValueWindow} that its value is cut off. */
  boolean isCutOff(int voxel) {
    return windowed.stream()
        .anyMatch(
            c -> Math.abs(scales[c].apply(image.channel(c)[voxel]) - 0.5f) > 0.5f + WINDOW_MARGIN);
  }

  /** One row of every channel. */
  float[][] row(int y, int z) {
    float[][] values = new float[count()][];
    int from = grid().index(0, y, z);
    Arrays.setAll(values, c -> scales[c].apply(image.channel(c), from, grid().width()));
    return convert(values);
  }

  /** Every channel at these flat indices. */
  public float[][] at(int[] indices) {
    float[][] values = new float[count()][indices.length];
    for (int c = 0; c < values.length; c++) {
      float[] channel = image.channel(c);
      for (int i = 0; i < indices.length; i++) {
        values[c][i] = scales[c].apply(channel[indices[i]]);
      }
    }
    return convert(values);
  }

  private float[][] convert(float[][] values) {
    windowed.stream().forEach(c -> clamp(values[c], -WINDOW_MARGIN, 1 + WINDOW_MARGIN));
    if (kind == Kind.COLOR) {
      Arrays.stream(values).forEach(component -> clamp(component, 0, 1 + MARGIN));
      toOpponent(values[0], values[1], values[2]);
    } else if (kind == Kind.CHANNELS) {
      Arrays.stream(values).forEach(NormalizedChannels::squeeze);
    }
    return values;
  }

  private static void clamp(float[] values, float low, float high) {
    for (int x = 0; x < values.length; x++) {
      // 0 · ∞ is NaN, and NaN passes through min and max.
      values[x] = Math.max(low, Math.min(high, values[x])) + 0 * values[x];
    }
  }

  /**
   * Small bright things can be too rare to set the range, and must still differ from each other.
   */
  private static void squeeze(float[] values) {
    for (int x = 0; x < values.length; x++) {
      float inside = Math.max(0, Math.min(1, values[x]));
      float beyond = values[x] - inside;
      values[x] = inside + beyond / (1 + Math.abs(beyond) / MARGIN);
    }
  }

  /**
   * Dividing chroma by brightness brings the lit and the shaded side of a thing closer, and the
   * curve on brightness spreads the shadows.
   */
  private static void toOpponent(float[] red, float[] green, float[] blue) {
    float[] brightness = Fields.scaled(red, 0.3f);
    Fields.addScaled(brightness, 0.55f, green);
    Fields.addScaled(brightness, 0.15f, blue);
    for (int x = 0; x < red.length; x++) {
      blue[x] =
          SeedTuning.CHROMA_GAIN
              * (0.25f * red[x] + 0.75f * green[x] - blue[x])
              / (0.5f + brightness[x]);
    }
    for (int x = 0; x < red.length; x++) {
      green[x] = SeedTuning.CHROMA_GAIN * (red[x] - green[x]) / (0.5f + brightness[x]);
    }
    for (int x = 0; x < red.length; x++) {
      red[x] = 2 * brightness[x] / (1 + brightness[x]);
    }
  }
}
