package org.pottsflow.image;

/** Colours packed as 0xAARRGGBB. */
public final class Argb {
  public static final int BLACK = 0xFF000000;
  public static final int WHITE = 0xFFFFFFFF;

  private Argb() {}

  public static int opaque(int red, int green, int blue) {
    return BLACK | red << 16 | green << 8 | blue;
  }

  public static int alpha(int color) {
    return color >>> 24;
  }

  public static int rgb(int color) {
    return color & 0xFFFFFF;
  }

  /** Red for 0, green for 1, blue for 2 and alpha for 3. */
  public static int component(int color, int component) {
    return color >> shift(component) & 0xFF;
  }

  public static int shift(int component) {
    return component == 3 ? 24 : 16 - 8 * component;
  }

  public static boolean isGrey(int color) {
    return rgb(color) == (color & 0xFF) * 0x010101;
  }

  public static int premultiplied(int color) {
    return alpha(color) == 255 ? color : scaled(color, alpha(color) / 255.0);
  }

  public static int unmultiplied(int color) {
    return scaled(color, 255.0 / Math.max(1, alpha(color)));
  }

  private static int scaled(int color, double factor) {
    int scaled = color & BLACK;
    for (int c = 0; c < 3; c++) {
      scaled |= Math.min(255, (int) (component(color, c) * factor + 0.5)) << shift(c);
    }
    return scaled;
  }

  /** The Euclidean distance over all four components. */
  public static double distance(int first, int second) {
    int sum = 0;
    for (int c = 0; c < 4; c++) {
      int difference = component(first, c) - component(second, c);
      sum += difference * difference;
    }
    return Math.sqrt(sum);
  }
}
