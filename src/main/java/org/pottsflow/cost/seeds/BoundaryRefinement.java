package org.pottsflow.cost.seeds;

import java.util.function.IntFunction;
import org.pottsflow.filter.Blur;
import org.pottsflow.filter.Fields;
import org.pottsflow.parallel.Workers;

/**
 * The part of the costs that is finer than a block: near the coarse result's boundaries, it adds
 * −log P(label | the voxel's own values).
 */
public final class BoundaryRefinement {

  /** Below this variance of a probability there is no detail, which spares most voxels the work. */
  private static final float LEAST_VARIANCE = 0.02f;

  private final HistogramBins bins;

  /** The logarithms of the posteriors, by group of channels, label and bin. */
  private final float[][][] tables;

  /** By label, the share of its voxels that their values give to it. */
  private final float[] recognised;

  private final float[] weight;

  /**
   * Learns from the coarse result and from the seeds, whose own voxels show the true values of a
   * thing that is thinner than a block.
   */
  public BoundaryRefinement(
      CoarseImage image, float[][] costs, IntFunction<int[]> seededVoxels, Workers workers) {
    bins = image.bins();
    int labels = costs.length;
    float[][] probabilities = nearBoundaries(image, costs, workers);
    tables = new float[bins.groups()][][];
    recognised = new float[labels];
    for (int g = 0; g < tables.length; g++) {
      int group = g;
      float[][] histograms =
          Fields.compute(
              labels,
              workers,
              k -> histogram(image, group, probabilities[k], seededVoxels.apply(k)));
      tables[group] =
          Probabilities.normalize(
              Fields.compute(labels, workers, k -> bins.density(group, histograms[k])));
      for (int k = 0; k < labels; k++) {
        recognised[k] = Math.max(recognised[k], share(histograms[k], tables[group][k]));
        tables[group][k] = Fields.logarithms(tables[group][k], 1, Probabilities.FLOOR);
      }
    }
    weight = new float[image.grid().size()];
    addWeights(probabilities);
  }

  /** What another refinement has learnt, near the boundaries of these costs. */
  public BoundaryRefinement(
      BoundaryRefinement learnt, CoarseImage image, float[][] costs, Workers workers) {
    bins = learnt.bins;
    tables = learnt.tables;
    recognised = learnt.recognised;
    weight = new float[image.grid().size()];
    addWeights(nearBoundaries(image, costs, workers));
  }

  private static float[][] nearBoundaries(CoarseImage image, float[][] costs, Workers workers) {
    return Blur.each(
        Probabilities.fromCosts(costs, SeedTuning.SHARPNESS),
        image.grid(),
        SeedTuning.DETAIL_REACH,
        workers);
  }

  private void addWeights(float[][] probabilities) {
    for (int label = 0; label < probabilities.length; label++) {
      addWeight(probabilities[label], recognised[label]);
    }
  }

  private float[] histogram(CoarseImage image, int group, float[] probability, int[] seeded) {
    float[] histogram = bins.histogram(group);
    float[] interior =
        Fields.withSum(
            Probabilities.above(probability, SeedTuning.INTERIOR), SeedTuning.INTERIOR_MASS);
    HistogramBins.add(histogram, image.sampleBins()[group], interior);
    int[] seededBins = bins.locate(image.source().at(seeded))[group];
    HistogramBins.add(histogram, seededBins, Fields.filled(seeded.length, 1f / seeded.length));
    return histogram;
  }

  /** The share of a label's voxels that their values give to it. */
  private static float share(float[] histogram, float[] posterior) {
    float kept = 0;
    float all = Fields.TINY;
    for (int bin = 0; bin < histogram.length; bin++) {
      kept += histogram[bin] * posterior[bin];
      all += histogram[bin];
    }
    return kept / all;
  }

  private void addWeight(float[] probability, float recognised) {
    float separability =
        Math.max(0, recognised - SeedTuning.SEPARABLE_SHARE) / (1 - SeedTuning.SEPARABLE_SHARE);
    float strength =
        SeedTuning.LEAST_DETAIL
            + (SeedTuning.MOST_DETAIL - SeedTuning.LEAST_DETAIL) * separability * separability;
    float[] variance = probability.clone();
    Fields.addProducts(variance, -1, probability, probability);
    Fields.addScaled(weight, strength, Probabilities.above(variance, LEAST_VARIANCE));
  }

  /** How much the refinement counts in each block. The caller must not change it. */
  float[] weight() {
    return weight;
  }

  /** Adds to the costs of one row of voxels, given their values and their {@link #weight}. */
  void addTo(float[][] costs, float[][] channels, float[] row) {
    for (int x = 0; x < row.length; x++) {
      if (row[x] > 0) {
        addTo(costs, channels, x, row[x]);
      }
    }
  }

  private void addTo(float[][] costs, float[][] channels, int x, float factor) {
    for (int group = 0; group < tables.length; group++) {
      int bin = bins.locate(group, channels, x);
      for (int label = 0; bin != HistogramBins.NONE && label < tables[group].length; label++) {
        costs[label][x] -= factor * tables[group][label][bin];
      }
    }
  }
}
