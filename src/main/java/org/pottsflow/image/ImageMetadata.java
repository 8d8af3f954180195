package org.pottsflow.image;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pottsflow.notice.Notice;
import org.pottsflow.notice.Remedy;

/**
 * What an image's file says beyond its values, for the files that have to match it.
 *
 * @param orientation how the file stores the picture that the image holds upright
 * @param placement null for all but scans
 * @param printResolution whether the spacing is a resolution for printing, and so no measurement
 * @param frame the image's time point among the file's {@code frames}, from 0
 * @param region whether the image is only a part of the file's
 */
public record ImageMetadata(
    Orientation orientation,
    @Nullable Placement placement,
    boolean printResolution,
    int frame,
    int frames,
    ColorData color,
    boolean region,
    Acquisition acquisition) {
  public static final ImageMetadata NONE =
      new ImageMetadata(Orientation.UPRIGHT, null, false, 0, 1, ColorData.NONE);

  /** The metadata of a whole image. */
  public ImageMetadata(
      Orientation orientation,
      @Nullable Placement placement,
      boolean printResolution,
      int frame,
      int frames,
      ColorData color) {
    this(orientation, placement, printResolution, frame, frames, color, false, Acquisition.UNKNOWN);
  }

  /** The same, for a part of the image. */
  public ImageMetadata ofRegion() {
    return new ImageMetadata(
        orientation, placement, printResolution, frame, frames, color, true, acquisition);
  }

  public ImageMetadata withAcquisition(Acquisition value) {
    return new ImageMetadata(
        orientation, placement, printResolution, frame, frames, color, region, value);
  }

  /** What a user should know before trusting a size in this spacing. */
  public Optional<Notice> doubtAbout(Spacing spacing) {
    return printResolution
        ? Optional.of(
            Notice.of(
                "its pixel size is a resolution for printing, so the areas in "
                    + spacing.unit()
                    + " may mean nothing",
                Remedy.CALIBRATE))
        : acquisition.guessedSlices()
            ? Optional.of(Calibration.guessedSlices(spacing.z(), spacing.unit()))
            : Optional.empty();
  }

  /** The same, for a spacing that the user gave. */
  ImageMetadata calibrated() {
    return new ImageMetadata(
        orientation,
        placement,
        false,
        frame,
        frames,
        color,
        region,
        acquisition.withGuessedSlices(false));
  }
}
