package org.pottsflow.cost.appearance;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cost.BlockSeeds;
import org.pottsflow.cost.seeds.BlockCosts;
import org.pottsflow.cost.seeds.CoarseImage;
import org.pottsflow.cost.seeds.Probabilities;
import org.pottsflow.filter.Blur;
import org.pottsflow.filter.Fields;
import org.pottsflow.image.Grid;
import org.pottsflow.parallel.Workers;

/**
 * What strokes teach: a {@link PixelClassifier}, a {@link NearestMeanRule}, and a smoothness for
 * each label from its {@link StructureSize}.
 */
final class AppearanceFit {

  // Where μ is 1, structures of half-width r get a smoothness of 0.4 r², within these bounds. More
  // erases thin things; less leaves holes and specks in large ones.
  private static final float SMOOTHNESS_OVER_SQUARE = 0.4f;
  private static final float LEAST_SMOOTHNESS = 1;
  private static final float MOST_SMOOTHNESS = 64;

  // Where values alone separate the strokes by more standard deviations than this, a small find is
  // more likely a small thing than clutter, and the smoothness falls to this share.
  private static final double TELLING_SEPARATION = 1.7;
  private static final double LEAST_SHARE = 0.25;

  /** Structures with a smaller half-width, in blocks, call for finer blocks. */
  private static final float LEAST_HALF_WIDTH = 4;

  private final NearestMeanRule rule;

  /** Null where the rule is trusted in full. */
  private final @Nullable PixelClassifier classifier;

  private final int background;

  /** By label, in blocks. The background has that of the thinnest other label. */
  private final float[] halfWidths;

  private final BlockCosts ownCosts;

  /** Learns from the samples, and measures the structures on one image with its seeds. */
  AppearanceFit(
      ImageFeatures features,
      BlockSeeds seeds,
      SeedSamples samples,
      boolean forTiles,
      Workers workers) {
    CoarseImage image = features.image();
    rule = NearestMeanRule.best(samples, features, seeds, forTiles, workers);
    classifier =
        rule.trust() == 1
            ? null
            : new PixelClassifier(
                new TrainingSet(features.stack(workers), samples), seeds.background(), workers);
    float[][] probabilities = probabilities(features, workers);
    background = seeds.background().orElseGet(() -> Probabilities.commonest(probabilities));
    halfWidths = StructureSize.halfWidths(probabilities, image.grid(), seeds, background, workers);
    ownCosts = costs(probabilities, image.grid(), workers);
  }

  private float[][] probabilities(ImageFeatures features, Workers workers) {
    if (classifier == null) {
      return rule.probabilities(features.planes());
    }
    float[][] mixed = classifier.probabilities(features.stack(workers), workers);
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
    return costs(probabilities(features, workers), features.image().grid(), workers);
  }

  private BlockCosts costs(float[][] probabilities, Grid grid, Workers workers) {
    float[][] costs =
        Fields.compute(
            probabilities.length,
            workers,
            k -> Fields.logarithms(probabilities[k], -1, Probabilities.FLOOR));
    return new BlockCosts(
        List.of(costs), smoothness(probabilities, grid), halfWidths[background] < LEAST_HALF_WIDTH);
  }

  /** In each block, the mean smoothness of the labels, weighted by how likely they are nearby. */
  private float[] smoothness(float[][] probabilities, Grid grid) {

    if (probabilities.length == 2) {
      return Fields.filled(grid.size(), smoothness(background));
    }
    float[] weights = Fields.filled(grid.size(), Probabilities.FLOOR * Probabilities.FLOOR);
    float[] sum = Fields.scaled(weights, smoothness(background));
    for (int label = 0; label < probabilities.length; label++) {
      if (label != background) {
        float[] nearby = Blur.of(probabilities[label], grid, 2);
        Fields.addProducts(weights, 1, nearby, nearby);
        Fields.addProducts(sum, smoothness(label), nearby, nearby);
      }
    }
    Fields.divide(sum, weights, 0);
    return sum;
  }

  private float smoothness(int label) {
    float share =
        (float)
            Math.max(LEAST_SHARE, Math.min(1, Math.pow(TELLING_SEPARATION / rule.separation(), 2)));
    // The rule alone sees no surroundings, so it needs the whole smoothness against noise.
    share += rule.trust() * (1 - share);
    float wanted = share * SMOOTHNESS_OVER_SQUARE * halfWidths[label] * halfWidths[label];
    return Math.max(LEAST_SMOOTHNESS, Math.min(MOST_SMOOTHNESS, wanted));
  }
}
