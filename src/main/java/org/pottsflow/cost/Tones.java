package org.pottsflow.cost;

import java.util.Arrays;
import org.pottsflow.image.Image;

/**
 * An image's channels on a scale where equal distances matter about equally, whatever the file's
 * bit depth and range. Colour becomes brightness and two opponent components. A value that is not
 * finite becomes NaN.
 */
final class Tones {
  /** Shading changes brightness more than hue, so hue says more about what a thing is. */
  private static final float CHROMA_GAIN = 1.5f;

  private static final float OVERSHOOT = 1;

  private final Image image;
  private final ValueScale[] scales;
  private final boolean opponent;

  Tones(Image image) {
    this(image, ValueScale.robust(image), image.isRgb());
  }

  private Tones(Image image, ValueScale[] scales, boolean opponent) {
    this.image = image;
    this.scales = scales;
    this.opponent = opponent;
  }

  /** Another image with as many channels, on this one's scale. */
  Tones applyTo(Image other) {
    return new Tones(other, scales, opponent);
  }

  Image image() {
    return image;
  }

  int count() {
    return scales.length;
  }

  /** One row of every tone. */
  float[][] row(int y, int z) {
    int from = image.grid().index(0, y, z);
    float[][] tones = new float[count()][];
    Arrays.setAll(tones, c -> scales[c].apply(image.channel(c), from, image.grid().width()));
    for (float[] tone : tones) {
      for (int x = 0; x < tone.length; x++) {
        // 0 · ∞ is NaN, and NaN passes through min and max.
        tone[x] = Math.max(-OVERSHOOT, Math.min(1 + OVERSHOOT, tone[x])) + 0 * tone[x];
      }
    }
    if (opponent) {
      toOpponent(tones[0], tones[1], tones[2]);
    }
    return tones;
  }

  private static void toOpponent(float[] red, float[] green, float[] blue) {
    for (int x = 0; x < red.length; x++) {
      float r = red[x];
      float g = green[x];
      float b = blue[x];
      red[x] = 0.3f * r + 0.55f * g + 0.15f * b;
      green[x] = CHROMA_GAIN * (r - g);
      blue[x] = CHROMA_GAIN * (0.25f * r + 0.75f * g - b);
    }
  }
}
