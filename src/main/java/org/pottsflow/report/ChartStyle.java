package org.pottsflow.report;

import java.awt.Color;
import java.awt.Font;

/**
 * The size and theme of a chart.
 *
 * @param width in points, as is the height; the picture has {@code scale} pixels to a point
 */
public record ChartStyle(int width, int height, double scale, boolean dark) {
  /** The style of charts in files: light, and sharp enough to print. */
  public static final ChartStyle FILE = new ChartStyle(720, 420, 2, false);

  static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 11);

  // The first six are Okabe and Ito's hues, which colour-blind users can tell apart.
  private static final int[] ON_LIGHT = {
    0x0072B2, 0xE69F00, 0x009E73, 0xCC5A9B, 0x56B4E9, 0xD55E00, 0x6E5BC6, 0x7A7A26, 0x882255,
    0x117733, 0x8C6D4F, 0x30363D
  };
  private static final int[] ON_DARK = {
    0x4BA3F5, 0xF0B030, 0x2FC79B, 0xE58BBE, 0xA5DCFA, 0xF57C35, 0xA596F0, 0xC9C95A, 0xE0607E,
    0x8FDB7A, 0xC9A583, 0xE6EDF3
  };

  public ChartStyle {
    if (width < 1 || height < 1 || !(scale > 0)) {
      throw new IllegalArgumentException(
          "a chart's size must be positive, but was " + width + " x " + height + " at " + scale);
    }
  }

  /** The 0xRRGGBB of the line with this index, for a swatch that stands for it elsewhere. */
  public static int lineColor(int index, boolean dark) {
    return (dark ? ON_DARK : ON_LIGHT)[index % ON_LIGHT.length];
  }

  Color line(int index) {
    return new Color(lineColor(index, dark));
  }

  Color background() {
    return new Color(dark ? 0x0D1117 : 0xFFFFFF);
  }

  Color text() {
    return new Color(dark ? 0xA5AFBA : 0x4B545D);
  }

  Color grid() {
    return new Color(dark ? 0x262C34 : 0xE6EAEE);
  }
}
