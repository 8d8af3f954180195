package org.pottsflow.io.project;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.PackedLabels;
import org.pottsflow.mark.Marks;
import org.pottsflow.segmentation.Outcome;
import org.pottsflow.segmentation.measure.ObjectEdit;

/**
 * A user's work on one image of a folder, or one time point of a series.
 *
 * @param result what a project stored for it, if anything
 */
public record PaintedImage(
    ImageLink image,
    PackedLabels seeds,
    Marks marks,
    List<ObjectEdit> edits,
    @Nullable Outcome result) {
  public PaintedImage {
    edits = List.copyOf(edits);
  }

  /** Strokes alone. */
  public PaintedImage(ImageLink image, PackedLabels seeds) {
    this(image, seeds, Marks.NONE, List.of(), null);
  }

  public PaintedImage withoutResult() {
    return new PaintedImage(image, seeds, marks, edits, null);
  }

  PaintedImage withImage(ImageLink value) {
    return new PaintedImage(value, seeds, marks, edits, result);
  }
}
