package org.pottsflow.work;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.image.ImageLink;
import org.pottsflow.mark.Decisions;
import org.pottsflow.mark.FixedResult;
import org.pottsflow.mark.LinkEdit;
import org.pottsflow.mark.Marks;
import org.pottsflow.mark.Seeds;
import org.pottsflow.segmentation.Outcome;
import org.pottsflow.segmentation.measure.ObjectEdit;
import org.pottsflow.segmentation.measure.ObjectMap;

/**
 * The work on one image of a folder, or one time point of a series.
 *
 * @param link without a calibration, which belongs to the whole recipe
 * @param edits cuts and joins that releases before 1.5.0 kept as lines
 * @param stored the model's result that the project stored, until an edit changes the problem
 * @param links those of its objects to earlier time points that the user made or broke
 */
public record Page(
    ImageLink link,
    Seeds seeds,
    Marks marks,
    List<ObjectEdit> edits,
    @Nullable Outcome stored,
    Decisions decisions,
    List<LinkEdit> links) {
  public Page {
    link = link.withSpacing(null);
    edits = List.copyOf(edits);
    links = List.copyOf(links);
  }

  /** Strokes alone. */
  public Page(ImageLink link, Seeds seeds) {
    this(link, seeds, Marks.NONE, List.of(), null, Decisions.NONE, List.of());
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
    return new Page(value, seeds, marks, edits, stored, decisions, links);
  }

  public Page withSeeds(Seeds value) {
    return new Page(link, value, marks, edits, stored, decisions, links);
  }

  public Page withMarks(Marks value) {
    return new Page(link, seeds, value, edits, stored, decisions, links);
  }

  public Page withEdits(List<ObjectEdit> value) {
    return new Page(link, seeds, marks, value, stored, decisions, links);
  }

  public Page withStored(@Nullable Outcome value) {
    return new Page(link, seeds, marks, edits, value, decisions, links);
  }

  public Page withDecisions(Decisions value) {
    return new Page(link, seeds, marks, edits, stored, value, links);
  }

  /** The same with a fixed result in place of the model's, and without the corrections of that. */
  public Page withFixed(FixedResult result) {
    return new Page(link, seeds, marks, List.of(), null, Decisions.of(result), List.of());
  }

  /** Whether a fixed result stands in place of the model's. */
  public boolean isFixed() {
    return decisions.fixed() != null;
  }

  /** Whether it has a result without a solve. */
  public boolean holdsResult() {
    return stored != null || isFixed();
  }

  public Page withLinks(List<LinkEdit> value) {
    return new Page(link, seeds, marks, edits, stored, decisions, value);
  }

  /** Whether a model can learn from it. */
  public boolean teaches() {
    return hasStrokes() || decisions.done();
  }

  /** The labels of the decided voxels: of all, where it has a fixed result. */
  public LabelMap decided(List<Label> labels, int background) {
    FixedResult fixed = decisions.fixed();
    LabelMap below = fixed == null ? LabelMap.empty(seeds.grid(), labels) : fixed.toMap(labels);
    return ObjectMap.of(below, fixed == null ? CostSettings.NO_BACKGROUND : background)
        .patchedLabels(decisions.patches(), 0);
  }

  boolean isBlank() {
    return decisions.isEmpty()
        && !hasStrokes()
        && edits.isEmpty()
        && stored == null
        && links.isEmpty();
  }
}
