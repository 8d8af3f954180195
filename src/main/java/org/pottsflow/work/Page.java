package org.pottsflow.work;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.io.image.ImageLink;
import org.pottsflow.mark.Marks;
import org.pottsflow.mark.Seeds;
import org.pottsflow.segmentation.Outcome;
import org.pottsflow.segmentation.measure.ObjectEdit;

/**
 * The work on one image of a folder, or one time point of a series.
 *
 * @param link without a calibration, which belongs to the whole recipe
 * @param stored the result that the project stored, until an edit changes the problem
 */
public record Page(
    ImageLink link, Seeds seeds, Marks marks, List<ObjectEdit> edits, @Nullable Outcome stored) {
  public Page {
    link = link.withSpacing(null);
    edits = List.copyOf(edits);
  }

  /** Strokes alone. */
  public Page(ImageLink link, Seeds seeds) {
    this(link, seeds, Marks.NONE, List.of(), null);
  }

  /**
   * The pixels that the strokes were painted on, from what the link gives.
   *
   * @throws InputException if they have another size
   */
  public Image fit(Image image) {
    Grid grid = image.grid();
    if ((grid.depth() == 3 || grid.depth() == 4)
        && seeds.grid().sameSize(new Grid(grid.width(), grid.height()))) {
      return slicesAsColors(image);
    }
    if (!grid.sameSize(seeds.grid())) {
      throw new InputException(
          "%s: the image is %s pixels, but the project's seeds are %s"
              .formatted(link.path(), grid.describe(), seeds.grid().describe()));
    }
    return image;
  }

  /**
   * Release 1.0.0 read a tifffile stack of three or four slices as one colour picture, and strokes
   * were painted on that.
   */
  private static Image slicesAsColors(Image stack) {
    Grid flat = new Grid(stack.grid().width(), stack.grid().height());
    float[][] planes = new float[3 * stack.channelCount()][];
    Arrays.setAll(
        planes,
        k ->
            Arrays.copyOfRange(
                stack.channel(k / 3), k % 3 * flat.size(), (k % 3 + 1) * flat.size()));
    return planes.length == 3
        ? Image.rgb(flat, stack.bitDepth(), planes[0], planes[1], planes[2])
        : Image.of(flat, stack.bitDepth(), planes);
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

  public Page withLink(ImageLink value) {
    return new Page(value, seeds, marks, edits, stored);
  }

  public Page withSeeds(Seeds value) {
    return new Page(link, value, marks, edits, stored);
  }

  public Page withMarks(Marks value) {
    return new Page(link, seeds, value, edits, stored);
  }

  public Page withEdits(List<ObjectEdit> value) {
    return new Page(link, seeds, marks, value, stored);
  }

  public Page withStored(@Nullable Outcome value) {
    return new Page(link, seeds, marks, edits, value);
  }

  boolean isBlank() {
    return !hasStrokes() && edits.isEmpty() && stored == null;
  }
}
