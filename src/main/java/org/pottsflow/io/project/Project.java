package org.pottsflow.io.project;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cost.CostSource;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.image.ImageFiles;
import org.pottsflow.segmentation.Job;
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
 */
public record Project(
    ImageLink image,
    LabelMap seeds,
    Set<Integer> hiddenIds,
    int nextId,
    SavedSource source,
    Settings settings) {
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
    SavedSource source = SavedSource.of(job.source(), costFile);
    return new Project(image, job.seeds(), Set.of(), 1, source, job.settings());
  }

  /** The project with another image file, or with the same one accepted as it is now. */
  public Project withImage(ImageLink value) {
    return new Project(value, seeds, hiddenIds, nextId, source, settings);
  }

  public Project withSource(SavedSource value) {
    return new Project(image, seeds, hiddenIds, nextId, value, settings);
  }

  /**
   * Reads the linked files.
   *
   * @throws InputException if one is missing, has changed or does not fit the seeds
   */
  public Job toJob() {
    Image pixels = read(image, "image", seeds);
    return new Job(pixels, calibrated(seeds, pixels), costSource(pixels), settings);
  }

  private CostSource costSource(Image pixels) {
    if (source instanceof SavedSource.Colors colors) {
      return new CostSource.Colors(colors.rgbById());
    }
    if (source instanceof SavedSource.Stack stack) {
      stack.planes().requireIntact("cost stack");
      Image planes = ImageFiles.readPlanes(stack.planes().path(), pixels.grid());
      return new CostSource.Stack(planes, stack.probabilities());
    }
    if (source instanceof SavedSource.Example example) {
      Image other = read(example.image(), "example image", example.seeds());
      return new CostSource.Example(other, calibrated(example.seeds(), other));
    }
    return source instanceof SavedSource.Clusters
        ? new CostSource.Clusters()
        : new CostSource.Strokes();
  }

  private static Image read(ImageLink link, String role, LabelMap seeds) {
    link.requireIntact(role);
    Image image = ImageFiles.read(link.path(), link.frame());
    if (!image.grid().sameSize(seeds.grid())) {
      throw new InputException(
          "%s: the %s is %s pixels, but the project's seeds are %s"
              .formatted(link.path(), role, image.grid().describe(), seeds.grid().describe()));
    }
    return image;
  }

  private static LabelMap calibrated(LabelMap seeds, Image image) {
    return new LabelMap(image.grid(), seeds.labels(), seeds.slots());
  }
}
