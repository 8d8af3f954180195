package org.pottsflow.io.project;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.PackedLabels;
import org.pottsflow.segmentation.Outcome;
import org.pottsflow.segmentation.measure.ObjectEdit;

/**
 * A user's work on one image of a folder, or one time point of a series.
 *
 * @param result what a project stored for it, if anything
 */
public record PaintedImage(
    ImageLink image, PackedLabels seeds, List<ObjectEdit> edits, @Nullable Outcome result) {
  public PaintedImage {
    edits = List.copyOf(edits);
  }

  public PaintedImage withoutResult() {
    return new PaintedImage(image, seeds, edits, null);
  }

  PaintedImage withImage(ImageLink value) {
    return new PaintedImage(value, seeds, edits, result);
  }
}
