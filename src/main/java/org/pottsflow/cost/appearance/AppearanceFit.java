package org.pottsflow.cost.appearance;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cost.BlockSeeds;
import org.pottsflow.cost.seeds.BlockCosts;
import org.pottsflow.cost.seeds.Probabilities;
import org.pottsflow.filter.Fields;
import org.pottsflow.parallel.Workers;

/**
 * What strokes teach: a {@link PixelClassifier}, a {@link NearestMeanRule}, a {@link RimAlignment},
 * and a {@link Smoothness}.
 */
final class AppearanceFit {

  private final NearestMeanRule rule;

  /** Null where the rule is trusted in full. */
  private final @Nullable PixelClassifier classifier;

  /** By label, what its probability is multiplied by. */
  private final float[] factors;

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
    int background = seeds.background().orElseGet(() -> Probabilities.commonest(probabilities));
    factors =
        features
            .embeddings()
            .filter(unused -> classifier != null)
            .map(
                pyramid ->
                    RimAlignment.factors(
                        probabilities, pyramid.rims(workers), features.image().grid(), background))
            .orElseGet(() -> Fields.filled(probabilities.length, 1));
    align(probabilities);
    smoothness = new Smoothness(probabilities, features.image().grid(), seeds, background, workers);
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
    return costs(align(probabilities(features, workers)), features, workers);
  }

  private float[][] align(float[][] probabilities) {
    Arrays.setAll(probabilities, label -> Fields.scaled(probabilities[label], factors[label]));
    return Probabilities.normalize(probabilities);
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
        classifier == null ? null : features.rimFactors(workers).orElse(null),
        smoothness.isTooCoarse());
  }
}
