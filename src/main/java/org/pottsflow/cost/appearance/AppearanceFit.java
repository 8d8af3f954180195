package org.pottsflow.cost.appearance;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cost.BlockSeeds;
import org.pottsflow.cost.seeds.BlockCosts;
import org.pottsflow.cost.seeds.Probabilities;
import org.pottsflow.filter.Fields;
import org.pottsflow.parallel.Workers;

/**
 * What strokes teach: a {@link PixelClassifier}, a {@link NearestMeanRule}, and a {@link
 * Smoothness}.
 */
final class AppearanceFit {

  private final NearestMeanRule rule;

  /** Null where the rule is trusted in full. */
  private final @Nullable PixelClassifier classifier;

  private final Smoothness smoothness;

  private final BlockCosts ownCosts;

  /** Learns from the samples, and measures the structures on one image with its seeds. */
  AppearanceFit(
      ImageFeatures features,
      BlockSeeds seeds,
      SeedSamples samples,
      boolean forTiles,
      Workers workers) {

    rule = NearestMeanRule.best(samples, features, seeds, forTiles, workers);
    classifier =
        rule.trust() == 1
            ? null
            : new PixelClassifier(features.stacks(workers), samples, seeds.background(), workers);
    float[][] probabilities = probabilities(features, workers);
    smoothness = new Smoothness(probabilities, features.image().grid(), seeds, workers);
    ownCosts = costs(probabilities, features, workers);
  }

  private float[][] probabilities(ImageFeatures features, Workers workers) {
    if (classifier == null) {
      return rule.probabilities(features.planes());
    }
    float[][] mixed = classifier.probabilities(features.stacks(workers), workers);
    if (rule.trust() > 0) {
      float[][] plain = rule.probabilities(features.planes());
      for (int label = 0; label < mixed.length; label++) {
        mixed[label] = Fields.scaled(mixed[label], 1 - rule.trust());
        Fields.addScaled(mixed[label], rule.trust(), plain[label]);
      }
    }
    return mixed;
  }

  /** The costs of the image that the strokes are on. */
  BlockCosts ownCosts() {
    return ownCosts;
  }

  /** The costs of another image, on blocks of the same size. */
  BlockCosts costs(ImageFeatures features, Workers workers) {
    return costs(probabilities(features, workers), features, workers);
  }

  private BlockCosts costs(float[][] probabilities, ImageFeatures features, Workers workers) {
    float[][] costs =
        Fields.compute(
            probabilities.length,
            workers,
            k -> Fields.logarithms(probabilities[k], -1, Probabilities.FLOOR));
    return new BlockCosts(
        List.of(costs),
        smoothness.of(probabilities, features.image().grid()),
        features
            .embeddings()
            .filter(unused -> classifier != null)
            .map(pyramid -> Smoothness.rimFactors(pyramid.rims(workers)))
            .orElse(null),
        smoothness.isTooCoarse());
  }
}
