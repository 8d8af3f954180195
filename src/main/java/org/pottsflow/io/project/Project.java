package org.pottsflow.io.project;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cost.Examples;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.PackedLabels;
import org.pottsflow.mark.Marks;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.Outcome;
import org.pottsflow.segmentation.Settings;
import org.pottsflow.segmentation.measure.ObjectSettings;

/**
 * A user's work, and the image that it opens on. It holds no pixels of the image, so it opens even
 * if that is gone.
 *
 * @param seeds the labels and their strokes; a file does not keep the grid's calibration, which
 *     {@link #toJob} takes from the image
 * @param hiddenIds the labels that the window does not draw
 * @param nextId the id of the next new label, so that a deleted label's id is not used again; it is
 *     raised above every present id
 * @param settings a file does not keep the number of threads, which belongs to the computer
 * @param result what these seeds and settings gave, or null if no solve had finished
 * @param objects with the cuts and joins on this image
 */
public record Project(
    ImageLink image,
    LabelMap seeds,
    Marks marks,
    Set<Integer> hiddenIds,
    int nextId,
    StoredSource source,
    Settings settings,
    @Nullable Outcome result,
    ObjectSettings objects,
    OtherImages others) {
  public Project {
    hiddenIds = Set.copyOf(hiddenIds);
    long highest = seeds.labels().stream().mapToInt(Label::id).max().orElse(0);
    nextId = (int) Math.min(Integer.MAX_VALUE, Math.max(nextId, highest + 1));
  }

  /**
   * The project with its strokes on another image. It keeps its results only if the content is the
   * same.
   */
  public Project withImage(ImageLink value) {
    Project relinked = withFile(image.path(), value);
    Project kept = value.hasSameContentAs(image) ? relinked : relinked.withoutResults();
    ObjectSettings edited =
        value.choice().frame() == image.choice().frame() ? objects : objects.withEdits(List.of());
    return new Project(
        value, seeds, marks, hiddenIds, nextId, source, settings, kept.result, edited, kept.others);
  }

  /** The project with another file in place of one that other images or time points come from. */
  public Project withFile(Path old, ImageLink file) {
    boolean same =
        others.files().stream()
            .noneMatch(link -> link.path().equals(old) && !link.sha256().equals(file.sha256()));
    return (same ? this : withoutResults())
        .withOthers(
            painted ->
                painted.map(
                    one ->
                        one.image().path().equals(old)
                            ? one.withImage(file.withChoice(one.image().choice()))
                            : one));
  }

  /** The project without the work on one of its other files. */
  public Project withoutFile(Path gone) {
    return withoutResults()
        .withOthers(painted -> painted.filter(one -> !one.image().path().equals(gone)));
  }

  /** The project with another source. It keeps its results only if that gives the same costs. */
  public Project withSource(StoredSource value) {
    Project kept = value.givesSameCostsAs(source) ? this : withoutResults();
    return new Project(
        image, seeds, marks, hiddenIds, nextId, value, settings, kept.result, objects, kept.others);
  }

  public Project withResult(Outcome value) {
    return new Project(
        image, seeds, marks, hiddenIds, nextId, source, settings, value, objects, others);
  }

  /** The same work, opening on another time point of its series. */
  public Project atFrame(int frame) {
    ImageLink link = image.withFrame(frame);
    Optional<PaintedImage> there =
        painted().filter(one -> one.image().isSameImageAs(link)).findFirst();
    return new Project(
        link,
        there
            .map(one -> one.seeds().unpack().withLabels(seeds.labels()))
            .orElseGet(() -> LabelMap.empty(seeds.grid(), seeds.labels())),
        there.map(PaintedImage::marks).orElse(Marks.NONE),
        hiddenIds,
        nextId,
        source,
        settings,
        there.map(PaintedImage::result).orElse(null),
        objects.withEdits(there.map(PaintedImage::edits).orElse(List.of())),
        others.withPainted(painted().filter(one -> !one.image().isSameImageAs(link))));
  }

  /** What to tell a user whose project has no result, where releases may solve it differently. */
  public Optional<String> missingResultWarning() {
    return result == null && source.usesSeedModel()
        ? Optional.of(
            "the project holds no result, so it is solved with this release's models; an earlier"
                + " release may have given other labels")
        : Optional.empty();
  }

  /**
   * Reads the linked files, and checks those of the other images.
   *
   * @throws InputException if one is missing, has changed or does not fit the seeds
   */
  public Job toJob() {
    Image pixels = image.readFor(seeds, "image");
    others.files().stream()
        .filter(link -> !link.path().equals(image.path()))
        .forEach(link -> link.requireIntact("painted image"));
    LabelMap calibrated = new LabelMap(pixels.grid(), seeds.labels(), seeds.slots());
    return new Job(
        pixels,
        calibrated,
        source.load(pixels),
        settings,
        others.painted().isEmpty() ? Examples.NONE : paintedImages().examplesFor(image, pixels),
        marks);
  }

  /**
   * All the work, for use on any image. {@code job} is this project's, and gives the source and the
   * settings.
   */
  public Recipe toRecipe(Job job) {
    return new Recipe(seeds.labels(), job.source(), job.settings(), objects, paintedImages());
  }

  private PaintedImages paintedImages() {
    return new PaintedImages(painted().toList(), image.choice().spacing(), null);
  }

  private Stream<PaintedImage> painted() {
    return Stream.concat(
        Stream.of(new PaintedImage(image, new PackedLabels(seeds), marks, objects.edits(), result)),
        others.painted().stream());
  }

  private Project withoutResults() {
    return new Project(
        image,
        seeds,
        marks,
        hiddenIds,
        nextId,
        source,
        settings,
        null,
        objects,
        others.withoutResults());
  }

  private Project withOthers(UnaryOperator<Stream<PaintedImage>> change) {
    return new Project(
        image,
        seeds,
        marks,
        hiddenIds,
        nextId,
        source,
        settings,
        result,
        objects,
        others.withPainted(change.apply(others.painted().stream())));
  }
}
