package org.pottsflow.io.image;

import java.util.Locale;
import org.pottsflow.io.image.decode.ReadErrors;

/**
 * Which of a file's images is read, and as what. It holds for all the images of a folder.
 *
 * @param series from 1, or 0 for the only one
 * @param level the resolution, where 0 is the finest
 * @param axes the user's names for the file's axes, the slowest first; or none
 */
public record Selection(int series, int level, String axes) {
  public static final Selection USUAL = new Selection(0, 0, "");

  public Selection {
    if (series < 0) {
      throw new IllegalArgumentException("series are counted from 1, but one was " + series);
    }
    if (level < 0) {
      throw new IllegalArgumentException("resolutions are counted from 0, but one was " + level);
    }
    // tifffile has S for the samples of a colour.
    axes = axes.strip().toUpperCase(Locale.ROOT).replace('S', 'C');
    if (!axes.matches("|(?=.*X)(?=.*Y)[XYZCT]+")
        || axes.chars().distinct().count() < axes.length()) {
      throw new IllegalArgumentException(
          "axes are X, Y and any of Z, C and T, once each, but were " + ReadErrors.oneLine(axes));
    }
  }

  public Selection withSeries(int value) {
    return new Selection(value, level, axes);
  }

  public Selection withLevel(int value) {
    return new Selection(series, value, axes);
  }

  public Selection withAxes(String value) {
    return new Selection(series, level, value);
  }
}
