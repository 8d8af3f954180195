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
}
