package org.pottsflow.io.image;

import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.ImageMetadata;

/** The image that seeds, costs or a truth have to fit. */
public record TargetImage(Grid grid, ImageMetadata metadata) {
  public static TargetImage of(Image image) {
    return new TargetImage(image.grid(), image.metadata());
  }

  /** A still, upright image without a place in a scanner. */
  public static TargetImage of(Grid grid) {
    return new TargetImage(grid, ImageMetadata.NONE);
  }
}
