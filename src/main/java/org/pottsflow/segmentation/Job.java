package org.pottsflow.segmentation;

import org.pottsflow.cost.CostSettings;
import org.pottsflow.cost.CostSource;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.image.LabelMap;

/**
 * An immutable snapshot of everything that a result depends on.
 *
 * @param seeds the labels, and the pixels that must get them; it may hold no such pixel when the
 *     costs do not come from strokes
 */
public record Job(Image image, LabelMap seeds, CostSource source, Settings settings) {
  public Job {
    if (!seeds.grid().sameSize(image.grid())) {
      throw new InputException(
          "the seeds are %s pixels, but the image is %s"
              .formatted(seeds.grid().describe(), image.grid().describe()));
    }
  }

  public Job withSettings(Settings value) {
    return new Job(image, seeds, source, value);
  }

  public Job withSource(CostSource value) {
    return new Job(image, seeds, value, settings);
  }

  /** The id of the background label, or {@link CostSettings#NO_BACKGROUND}. */
  public int background() {
    return settings.costs().background();
  }
}
