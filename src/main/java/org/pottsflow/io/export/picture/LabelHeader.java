package org.pottsflow.io.export.picture;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Grid;
import org.pottsflow.image.ImageMetadata;
import org.pottsflow.image.Label;
import org.pottsflow.image.Placement;
import org.pottsflow.image.Timing;

/**
 * What a label file says before its values.
 *
 * @param picture describes each time point
 * @param labels none for the numbers of objects
 * @param placement with the picture's spacing
 */
public record LabelHeader(
    Picture picture, List<Label> labels, @Nullable Placement placement, int frames, Timing timing) {
  /** That of so many time points of an image. */
  public static LabelHeader of(
      Picture picture, List<Label> labels, ImageMetadata image, int frames) {
    Placement placement = image.placement();
    return new LabelHeader(
        picture,
        labels,
        placement == null ? null : placement.withSpacing(picture.grid().spacing()),
        frames,
        image.acquisition().timing());
  }

  public Grid grid() {
    return picture.grid();
  }
}
