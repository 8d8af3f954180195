package org.pottsflow.segmentation;

import org.pottsflow.cost.CostSettings;
import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.Examples;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.image.LabelMap;
import org.pottsflow.mark.Decisions;
import org.pottsflow.mark.Marks;

/**
 * An immutable snapshot of everything that a result depends on.
 *
 * @param seeds the labels, and the pixels that must get them; it may hold no such pixel when the
 *     costs do not come from strokes
 * @param examples the strokes on the images of its folder, or the time points of its series
 * @param marks the boxes, lassos and kept objects on this image
 * @param decisions what lies over the solve, or stands in its place
 */
public record Job(
    Image image,
    LabelMap seeds,
    CostSource source,
    Settings settings,
    Examples examples,
    Marks marks,
    Decisions decisions) {
  public Job {
    requireFit(seeds.grid(), image.grid());
    marks.requireFit(seeds);
    decisions.requireFit(seeds);
  }

  public static void requireFit(Grid seeds, Grid image) {
    if (!seeds.sameSize(image)) {
      throw new InputException(
          "the seeds are %s pixels, but the image is %s"
              .formatted(seeds.describe(), image.describe()));
    }
  }

  /** A job on an image by itself. */
  public Job(Image image, LabelMap seeds, CostSource source, Settings settings) {
    this(image, seeds, source, settings, Examples.NONE, Marks.NONE, Decisions.NONE);
  }

  public Job withSettings(Settings value) {
    return new Job(image, seeds, source, value, examples, marks, decisions);
  }

  public Job withSource(CostSource value) {
    return new Job(image, seeds, value, settings, examples, marks, decisions);
  }

  public Job withMarks(Marks value) {
    return new Job(image, seeds, source, settings, examples, value, decisions);
  }

  public Job withDecisions(Decisions value) {
    return new Job(image, seeds, source, settings, examples, marks, value);
  }

  /** The source that builds the costs, with what the strokes on other images add to it. */
  CostSource taughtSource() {
    return examples.hasOthers() && source.learnsFromExamples()
        ? source.forOtherImages(examples)
        : source;
  }

  /** The image's channels that the settings choose, as far as it has them. */
  Image segmented() {
    return image.withChannels(
        settings.costs().channels().stream().filter(c -> c < image.channelCount()).toList());
  }

  /** The id of the background label, or {@link CostSettings#NO_BACKGROUND}. */
  public int background() {
    return settings.costs().background();
  }
}
