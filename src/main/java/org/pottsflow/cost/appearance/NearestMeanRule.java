package org.pottsflow.cost.appearance;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pottsflow.cost.BlockSeeds;
import org.pottsflow.cost.seeds.Probabilities;
import org.pottsflow.filter.Fields;
import org.pottsflow.filter.Matrices;
import org.pottsflow.image.Grid;
import org.pottsflow.parallel.Workers;

/**
 * Gives each block to the label whose seeds have the nearest mean, in one kind of plane.
 *
 * <p>Strokes seldom reach a thing's rim, so a {@link PixelClassifier} learns to leave the rim out.
 * Where one kind of plane tells the labels apart beyond doubt, this rule is exact there.
 */
final class NearestMeanRule {

  private final int kind;

  /** By label and plane. */
  private final float[][] means;

  /** By plane: one over the variance within labels. */
  private final float[] precision;

  /** The distance of the two closest means, in standard deviations. */
  private final double separation;

  private final float trust;

  private NearestMeanRule(SeedSamples samples, int kind) {
    this.kind = kind;
    List<float[][]> seeded =
        IntStream.range(0, samples.labelCount())
            .mapToObj(label -> samples.planes(kind, label))
            .toList();
    precision = new float[seeded.get(0).length];
    means = new float[seeded.size()][precision.length];
    for (int p = 0; p < precision.length; p++) {
      double variance = Fields.TINY * Fields.TINY;
      for (int label = 0; label < means.length; label++) {
        float[] values = seeded.get(label)[p];
        means[label][p] = Fields.mean(values);
        variance += Fields.variance(values) / means.length;
      }
      precision[p] = (float) (1 / variance);
    }
    float[][] between = squaredDistances(Matrices.transposed(means));
    float least = Float.POSITIVE_INFINITY;
    for (int label = 0; label < means.length; label++) {
      for (int other = 0; other < label; other++) {
        least = Math.min(least, between[label][other]);
      }
    }
    separation = Math.sqrt(least);
    double share =
        (separation - AppearanceTuning.LEAST_SEPARATION)
            / (AppearanceTuning.FULL_SEPARATION - AppearanceTuning.LEAST_SEPARATION);
    trust =
        share > 0
                && explainedShare(samples.planes(kind, SeedSamples.ANYWHERE))
                    >= AppearanceTuning.LEAST_EXPLAINED
            ? (float) Math.min(1, share)
            : 0;
  }

  /**
   * The most trusted rule, and of equals the one on the sharpest planes. Tiles need a {@code local}
   * one.
   */
  static NearestMeanRule best(
      SeedSamples samples,
      ImageFeatures features,
      BlockSeeds seeds,
      boolean local,
      Workers workers) {
    PlainPlanes planes = features.planes();
    NearestMeanRule best = new NearestMeanRule(samples, 0);
    for (int kind = 1; kind < planes.kinds() && best.trust < 1; kind++) {
      NearestMeanRule rule = new NearestMeanRule(samples, kind);
      best =
          (!local || planes.isLocal(kind))
                  && rule.trust > best.trust
                  && rule.resolves(planes, features.image().grid(), seeds, workers)
              ? rule
              : best;
    }
    return best;
  }

  /** Smoothing widens a thin structure, so the rule must have found none. */
  private boolean resolves(PlainPlanes planes, Grid grid, BlockSeeds seeds, Workers workers) {
    float[][] found = probabilities(planes);
    int background = seeds.background().orElseGet(() -> Probabilities.commonest(found));
    return StructureSize.halfWidths(found, grid, seeds, background, workers)[background]
        >= planes.resolution(kind);
  }

  /** The weight of this rule's answer beside the classifier's, from 0 to 1. */
  float trust() {
    return trust;
  }

  private double explainedShare(float[][] sample) {
    float[][] distances = squaredDistances(sample);
    double near = Math.max(Math.sqrt(sample.length) + 1.5, separation / 4);
    return IntStream.range(0, sample[0].length)
            .filter(i -> Arrays.stream(distances).anyMatch(label -> label[i] < near * near))
            .count()
        / (double) sample[0].length;
  }

  /** By label: the squared distance of each point from its mean, in standard deviations. */
  private float[][] squaredDistances(float[][] planes) {
    float[][] distances = new float[means.length][planes[0].length];
    for (int label = 0; label < means.length; label++) {
      for (int p = 0; p < planes.length; p++) {
        float[] squares = new float[planes[p].length];
        Fields.addSquaredDifferences(squares, planes[p], means[label][p]);
        Fields.addScaled(distances[label], precision[p], squares);
      }
    }
    return distances;
  }

  /** Each label's probability in each block. */
  float[][] probabilities(PlainPlanes planes) {
    return Probabilities.fromCosts(
        squaredDistances(planes.of(kind)),
        (float) (AppearanceTuning.ODDS / (separation * separation)));
  }
}
