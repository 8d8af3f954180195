package org.pottsflow.gui.viewer;

import javafx.scene.paint.Color;

/** Converts between 0xRRGGBB and JavaFX's colours. */
public final class Rgb {
  private Rgb() {}

  public static Color toColor(int rgb) {
    return Color.rgb(rgb >> 16 & 0xFF, rgb >> 8 & 0xFF, rgb & 0xFF);
  }

  public static int of(Color color) {
    return level(color.getRed()) << 16 | level(color.getGreen()) << 8 | level(color.getBlue());
  }

  private static int level(double share) {
    return (int) Math.round(share * 255);
  }

  /** An opaque blend of two colours, where {@code above} has a share from 0 to 255. */
  public static int mix(int below, int above, int share) {
    int mixed = 0xFF000000;
    for (int shift = 0; shift < 24; shift += 8) {
      int sum = (below >> shift & 0xFF) * (255 - share) + (above >> shift & 0xFF) * share;
      mixed |= (sum / 255) << shift;
    }
    return mixed;
  }
}
