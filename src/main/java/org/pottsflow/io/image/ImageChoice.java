package org.pottsflow.io.image;

import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Box;
import org.pottsflow.image.Spacing;

/**
 * Which image of a file or folder to read, and how.
 *
 * @param series from 1, or 0 for the only one
 * @param frame the time point, from 0
 * @param spacing the user's calibration, or null for the file's own
 * @param region the part of a TIFF to read, or null for all
 */
public record ImageChoice(int series, int frame, @Nullable Spacing spacing, @Nullable Box region) {
  public static final ImageChoice FIRST = new ImageChoice(0, 0, null);

  public ImageChoice {
    if (series < 0) {
      throw new IllegalArgumentException("series are counted from 1, but one was " + series);
    }
  }

  public ImageChoice(int series, int frame, @Nullable Spacing spacing) {
    this(series, frame, spacing, null);
  }

  public ImageChoice withRegion(@Nullable Box value) {
    return new ImageChoice(series, frame, spacing, value);
  }

  public ImageChoice withFrame(int value) {
    return new ImageChoice(series, value, spacing, region);
  }

  public ImageChoice withSpacing(@Nullable Spacing value) {
    return new ImageChoice(series, frame, value, region);
  }
}
