package org.pottsflow.cost.appearance;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.pottsflow.cost.CostBuilder;
import org.pottsflow.cost.Memo;
import org.pottsflow.cost.seeds.CoarseImage;
import org.pottsflow.learned.Contrast;
import org.pottsflow.learned.EmbeddingPyramid;
import org.pottsflow.parallel.Workers;

/**
 * All that the appearance model is given of an image beside its seeds. Each part is computed on
 * first use, and once for all the instances that come from the same first one.
 */
final class ImageFeatures {
  private final CoarseImage image;
  private final Memo shared;

  /** What the network sees each level of the image with. Without any, it takes no part. */
  private final List<Contrast> contrasts;

  /** The features without the network's. */
  ImageFeatures(CoarseImage image, Workers workers) {
    this(image, new Memo(), List.of());
    // A preview has to follow the first stroke at once.
    if (image.grid().size() <= CostBuilder.PREVIEW_VOXELS) {
      filters(workers);
    }
  }

  private ImageFeatures(CoarseImage image, Memo shared, List<Contrast> contrasts) {
    this.image = image;
    this.shared = shared;
    this.contrasts = contrasts;
  }

  /** The features with the network's, from this image's own contrast. */
  ImageFeatures withNetwork() {
    return seenWith(
        EmbeddingPyramid.contrasts(image.grid(), image.means(), AppearanceTuning.NETWORK_LEVELS));
  }

  /** The features that compare with those of the image that has these contrasts. */
  ImageFeatures seenWith(List<Contrast> others) {
    return new ImageFeatures(image, shared, others);
  }

  List<Contrast> contrasts() {
    return contrasts;
  }

  CoarseImage image() {
    return image;
  }

  PlainPlanes planes() {
    return shared.get(PlainPlanes.class, "", () -> new PlainPlanes(image));
  }

  Optional<EmbeddingPyramid> embeddings() {
    return contrasts.isEmpty()
        ? Optional.empty()
        : Optional.of(
            shared.latest(
                EmbeddingPyramid.class,
                "",
                contrasts,
                () -> new EmbeddingPyramid(image.grid(), image.means(), contrasts)));
  }

  /** One for each kind of feature. Each gets a classifier of its own. */
  List<FeatureStack> stacks(Workers workers) {
    return Stream.concat(
            Stream.of(filters(workers)),
            embeddings().stream()
                .map(
                    pyramid ->
                        shared.latest(
                            FeatureStack.class,
                            FeatureStack.Kind.EMBEDDING,
                            pyramid,
                            () ->
                                new FeatureStack(
                                    image.grid(),
                                    pyramid.levels(workers),
                                    FeatureStack.Kind.EMBEDDING))))
        .toList();
  }

  /** What the network's rims multiply each block's smoothness by. */
  Optional<float[]> rimFactors(Workers workers) {
    return embeddings()
        .map(
            pyramid ->
                shared.latest(
                    float[].class,
                    "rim factors",
                    pyramid,
                    () -> Smoothness.rimFactors(pyramid.rims(workers))));
  }

  private FeatureStack filters(Workers workers) {
    return shared.get(
        FeatureStack.class,
        FeatureStack.Kind.FILTERS,
        () ->
            new FeatureStack(
                image.grid(), FilterBank.of(image, workers), FeatureStack.Kind.FILTERS));
  }
}
