package org.pottsflow.io.image;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Box;
import org.pottsflow.image.Spacing;

/**
 * Which image of a file or folder to read, and how.
 *
 * @param frame the time point, from 0
 * @param spacing the user's calibration, or null for the file's own
 * @param region the part of a large image to read, or null for all
 */
public record ImageChoice(
    Selection selection, int frame, @Nullable Spacing spacing, @Nullable Box region) {
  public static final ImageChoice FIRST = of(Selection.USUAL);

  /** The whole first time point, with the file's calibration. */
  public static ImageChoice of(Selection selection) {
    return new ImageChoice(selection, 0, null, null);
  }

  /**
   * The same for a selection that was made in another file. Its series holds only if this file has
   * several.
   */
  public static ImageChoice like(Selection other, Path file) {
    return of(
        other.series() > 0 && ImageFiles.series(file).size() < 2 ? other.withSeries(0) : other);
  }

  public ImageChoice withSelection(Selection value) {
    return new ImageChoice(value, frame, spacing, region);
  }

  public ImageChoice withRegion(@Nullable Box value) {
    return new ImageChoice(selection, frame, spacing, value);
  }

  public ImageChoice withFrame(int value) {
    return new ImageChoice(selection, value, spacing, region);
  }

  public ImageChoice withSpacing(@Nullable Spacing value) {
    return new ImageChoice(selection, frame, value, region);
  }
}
