package org.pottsflow.io.project;

import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.segmentation.CostSources;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.Outcome;
import org.pottsflow.segmentation.Settings;

/**
 * A user's work on one image. It holds no pixels of the image, so it opens even if that is gone.
 *
 * @param seeds the labels and their strokes; a file does not keep the grid's calibration, which
 *     {@link #toJob} takes from the image
 * @param hiddenIds the labels that the window does not draw
 * @param nextId the id of the next new label, so that a deleted label's id is not used again; it is
 *     raised above every present id
 * @param settings a file does not keep the number of threads, which belongs to the computer
 * @param result what these seeds and settings gave, or null if no solve had finished
 */
public record Project(
    ImageLink image,
    LabelMap seeds,
    Set<Integer> hiddenIds,
    int nextId,
    StoredSource source,
    Settings settings,
    @Nullable Outcome result) {
  public Project {
    hiddenIds = Set.copyOf(hiddenIds);
    long highest = seeds.labels().stream().mapToInt(Label::id).max().orElse(0);
    nextId = (int) Math.min(Integer.MAX_VALUE, Math.max(nextId, highest + 1));
  }

  /**
   * A job as a project with nothing hidden.
   *
   * @param costFile where a cost stack or an example image came from; null for other sources
   */
  public static Project of(Job job, ImageLink image, @Nullable ImageLink costFile) {
    StoredSource source = StoredSource.of(job.source(), CostSources.DEFAULT, costFile);
    return new Project(image, job.seeds(), Set.of(), 1, source, job.settings(), null);
  }

  /** The project with another image file. It keeps its result only if the content is the same. */
  public Project withImage(ImageLink value) {
    Outcome kept = value.hasSameContentAs(image) ? result : null;
    return new Project(value, seeds, hiddenIds, nextId, source, settings, kept);
  }

  /** The project with another source. It keeps its result only if that gives the same costs. */
  public Project withSource(StoredSource value) {
    Outcome kept = value.givesSameCostsAs(source) ? result : null;
    return new Project(image, seeds, hiddenIds, nextId, value, settings, kept);
  }

  public Project withResult(Outcome value) {
    return new Project(image, seeds, hiddenIds, nextId, source, settings, value);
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
   * Reads the linked files.
   *
   * @throws InputException if one is missing, has changed or does not fit the seeds
   */
  public Job toJob() {
    Image pixels = image.readFor(seeds, "image");
    LabelMap calibrated = new LabelMap(pixels.grid(), seeds.labels(), seeds.slots());
    return new Job(pixels, calibrated, source.load(pixels), settings);
  }
}
