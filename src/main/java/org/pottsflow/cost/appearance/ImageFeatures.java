package org.pottsflow.cost.appearance;

import org.jspecify.annotations.Nullable;
import org.pottsflow.cost.CostBuilder;
import org.pottsflow.cost.seeds.CoarseImage;
import org.pottsflow.parallel.Workers;

/**
 * All that the appearance model computes from an image without its seeds. Each part is made on
 * first use.
 */
final class ImageFeatures {
  private final CoarseImage image;
  private final PlainPlanes planes;
  private @Nullable FeatureStack stack;

  ImageFeatures(CoarseImage image, Workers workers) {
    this.image = image;
    planes = new PlainPlanes(image);
    // A preview has to follow the first stroke at once.
    stack =
        image.grid().size() <= CostBuilder.PREVIEW_VOXELS ? new FeatureStack(image, workers) : null;
  }

  CoarseImage image() {
    return image;
  }

  PlainPlanes planes() {
    return planes;
  }

  FeatureStack stack(Workers workers) {
    if (stack == null) {
      stack = new FeatureStack(image, workers);
    }
    return stack;
  }
}
