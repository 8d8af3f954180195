package org.pottsflow.cost.seeds;

import java.util.Arrays;
import org.pottsflow.filter.Fields;
import org.pottsflow.filter.ValueScale;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;

/**
 * An image's channels on a scale where equal distances matter about equally, whatever the file's
 * bit depth and range. Colour becomes a brightness and two opponent components. A value that is not
 * finite becomes NaN.
 */
public final class NormalizedChannels {
  private enum Kind {
    COLOR,
    CHANNELS,
    NORMALIZED
  }

  /** Values beyond the usual range are squeezed into this margin around 0..1, and stay in order. */
  private static final float MARGIN = 2;

  private static final float CHROMA_GAIN = 2f;

  private final Image image;
  private final ValueScale[] scales;
  private final Kind kind;

  public NormalizedChannels(Image image) {
    this(image, ValueScale.robust(image), image.isRgb() ? Kind.COLOR : Kind.CHANNELS);
  }

  private NormalizedChannels(Image image, ValueScale[] scales, Kind kind) {
    this.image = image;
    this.scales = scales;
    this.kind = kind;
  }

  /** Planes that are normalized already. */
  public static NormalizedChannels of(Grid grid, float[][] planes) {
    ValueScale[] scales = new ValueScale[planes.length];
    Arrays.fill(scales, new ValueScale(0, 1));
    return new NormalizedChannels(Image.of(grid, Float.SIZE, planes), scales, Kind.NORMALIZED);
  }

  /** Another image with as many channels, on this one's scale. */
  public NormalizedChannels applyTo(Image other) {
    return new NormalizedChannels(other, scales, kind);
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

  /** One row of every channel. */
  float[][] row(int y, int z) {
    float[][] values = new float[count()][];
    int from = grid().index(0, y, z);
    Arrays.setAll(values, c -> scales[c].apply(image.channel(c), from, grid().width()));
    return convert(values);
  }

  /** Every channel at these flat indices. */
  float[][] at(int[] indices) {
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
    if (kind == Kind.COLOR) {
      Arrays.stream(values).forEach(NormalizedChannels::clampColor);
      toOpponent(values[0], values[1], values[2]);
    } else if (kind == Kind.CHANNELS) {
      Arrays.stream(values).forEach(NormalizedChannels::squeeze);
    }
    return values;
  }

  private static void clampColor(float[] values) {
    for (int x = 0; x < values.length; x++) {
      // 0 · ∞ is NaN, and NaN passes through min and max.
      values[x] = Math.max(0, Math.min(1 + MARGIN, values[x])) + 0 * values[x];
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
          CHROMA_GAIN * (0.25f * red[x] + 0.75f * green[x] - blue[x]) / (0.5f + brightness[x]);
    }
    for (int x = 0; x < red.length; x++) {
      green[x] = CHROMA_GAIN * (red[x] - green[x]) / (0.5f + brightness[x]);
    }
    for (int x = 0; x < red.length; x++) {
      red[x] = 2 * brightness[x] / (1 + brightness[x]);
    }
  }
}
