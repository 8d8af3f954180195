package org.pottsflow.gui.document;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Label;
import org.pottsflow.image.PackedLabels;
import org.pottsflow.io.project.ImageLink;
import org.pottsflow.io.project.PaintedImage;
import org.pottsflow.mark.Marks;
import org.pottsflow.segmentation.Outcome;
import org.pottsflow.segmentation.measure.ObjectEdit;

/**
 * The work on one image of a folder, or one time point of a series.
 *
 * @param link without a calibration, which belongs to the whole document
 * @param stored the result that the project stored, until an edit changes the problem
 */
public record Page(
    ImageLink link, Seeds seeds, Marks marks, List<ObjectEdit> edits, @Nullable Outcome stored) {
  public Page {
    link = link.withChoice(link.choice().withSpacing(null));
    edits = List.copyOf(edits);
  }

  public static Page of(PaintedImage painted) {
    return new Page(
        painted.image(),
        Seeds.of(painted.seeds().unpack()),
        painted.marks(),
        painted.edits(),
        painted.result());
  }

  /** It takes time in proportion to the image, so keep it off the JavaFX thread. */
  public PaintedImage packed(List<Label> labels) {
    return new PaintedImage(link, new PackedLabels(seeds.toMap(labels)), marks, edits, stored);
  }

  /** Whether it is the page of this file, time point and region. */
  public boolean isAt(ImageLink other) {
    return link.path().equals(other.path())
        && link.choice().frame() == other.choice().frame()
        && Objects.equals(link.choice().region(), other.choice().region());
  }

  /** Boxes and kept objects count as strokes. */
  public boolean hasStrokes() {
    return seeds.usedCount() > 0 || !marks.isEmpty();
  }

  Page withSeeds(Seeds value) {
    return new Page(link, value, marks, edits, stored);
  }

  Page withMarks(Marks value) {
    return new Page(link, seeds, value, edits, stored);
  }

  Page withEdits(List<ObjectEdit> value) {
    return new Page(link, seeds, marks, value, stored);
  }

  Page withStored(@Nullable Outcome value) {
    return new Page(link, seeds, marks, edits, value);
  }

  boolean isBlank() {
    return !hasStrokes() && edits.isEmpty() && stored == null;
  }
}
