package org.pottsflow.cost;

import java.util.Map;
import org.pottsflow.cost.seeds.SeedModel;
import org.pottsflow.image.Image;
import org.pottsflow.image.LabelMap;

/**
 * Where the costs come from. The labels are always those of the job's seeds, and any seed is a hard
 * constraint, whatever the source.
 */
public sealed interface CostSource {
  /** The job's seeds, read by a {@link SeedModel}. A label without seeds takes no part. */
  record Strokes() implements CostSource {}

  /** The appearance of the seeds on another image, so that one model serves a whole folder. */
  record Example(Image image, LabelMap seeds) implements CostSource {}

  /** The L1 distance to a 0xRRGGBB colour. A label without a colour takes no part. */
  record Colors(Map<Integer, Integer> rgbById) implements CostSource {
    public Colors {
      rgbById = Map.copyOf(rgbById);
    }
  }

  /** The distance to k-means centres, one for each label, from the darkest to the brightest. */
  record Clusters() implements CostSource {}

  /** Another tool's output: one channel for each label, holding costs or probabilities. */
  record Stack(Image planes, boolean probabilities) implements CostSource {}
}
