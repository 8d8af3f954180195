package org.pottsflow.image;

import org.jspecify.annotations.Nullable;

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
    boolean region) {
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
    this(orientation, placement, printResolution, frame, frames, color, false);
  }

  /** The same, for a part of the image. */
  public ImageMetadata ofRegion() {
    return new ImageMetadata(orientation, placement, printResolution, frame, frames, color, true);
  }

  /** The same, for a spacing that the user gave. */
  ImageMetadata calibrated() {
    return new ImageMetadata(orientation, placement, false, frame, frames, color, region);
  }
}
