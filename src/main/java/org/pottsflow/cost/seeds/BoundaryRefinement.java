package org.pottsflow.cost.seeds;

import java.util.function.IntFunction;
import org.pottsflow.filter.Blocks;
import org.pottsflow.filter.Blur;
import org.pottsflow.filter.Fields;
import org.pottsflow.parallel.Workers;

/**
 * The part of the costs that is finer than a block: near the coarse answer's boundaries, each voxel
 * also pays −log P(label | its own tones).
 */
public final class BoundaryRefinement {
  private static final float SHARPNESS = 4;

  /** How far from a boundary the detail reaches, in blocks. */
  private static final double REACH = 1.5;

  /** Blocks with a greater belief are clear of the boundaries, and so hold one label alone. */
  private static final float INTERIOR = 0.95f;

  /** The mass of those blocks in a histogram, beside 1 for the seeds. */
  private static final float INTERIOR_MASS = 2;

  /** Below this variance of a belief there is no detail, which spares most voxels the work. */
  private static final float LEAST_VARIANCE = 0.02f;

  // Where tones are shared between labels, as in most photographs, the coarse answer knows better.
  // Where they alone tell a label apart, they must be able to overrule it.
  private static final float LEAST_TRUST = 0.8f;
  private static final float MOST_TRUST = 8.5f;
  private static final float TELLING_SHARE = 0.9f;

  private static final float LEAST_PROBABILITY = 0.02f;

  private final HistogramBins bins;

  /** The posteriors by group of tones, label and bin. */
  private final float[][][] tables;

  private final float[] weight;

  /**
   * Learns from the coarse answer and from the seeds, whose own voxels show the true tones of a
   * thing that is thinner than a block.
   */
  public BoundaryRefinement(
      CoarseImage scene, float[][] costs, IntFunction<int[]> seededVoxels, Workers workers) {
    bins = scene.bins();
    int labels = costs.length;
    float[][] beliefs =
        Blur.each(Probabilities.fromCosts(costs, SHARPNESS), scene.grid(), REACH, workers);
    tables = new float[bins.groups()][][];
    float[] recognised = new float[labels];
    for (int g = 0; g < tables.length; g++) {
      int group = g;
      float[][] histograms =
          Fields.compute(
              labels, workers, k -> histogram(scene, group, beliefs[k], seededVoxels.apply(k)));
      tables[group] =
          Probabilities.normalize(
              Fields.compute(labels, workers, k -> bins.density(group, histograms[k])));
      for (int k = 0; k < labels; k++) {
        recognised[k] = Math.max(recognised[k], share(histograms[k], tables[group][k]));
      }
    }
    weight = new float[scene.grid().size()];
    for (int label = 0; label < labels; label++) {
      addWeight(beliefs[label], recognised[label]);
    }
  }

  private float[] histogram(CoarseImage scene, int group, float[] belief, int[] seeded) {
    float[] histogram = bins.histogram(group);
    float[] interior = Fields.withSum(Probabilities.above(belief, INTERIOR), INTERIOR_MASS);
    HistogramBins.add(histogram, scene.sampleBins()[group], interior);
    int[] seededBins = bins.locate(scene.source().at(seeded))[group];
    HistogramBins.add(histogram, seededBins, Fields.filled(seeded.length, 1f / seeded.length));
    return histogram;
  }

  /** The share of a label's voxels that their tones give to it. */
  private static float share(float[] histogram, float[] posterior) {
    float kept = 0;
    float all = Fields.TINY;
    for (int bin = 0; bin < histogram.length; bin++) {
      kept += histogram[bin] * posterior[bin];
      all += histogram[bin];
    }
    return kept / all;
  }

  private void addWeight(float[] belief, float recognised) {
    float telling = Math.max(0, recognised - TELLING_SHARE) / (1 - TELLING_SHARE);
    float trust = LEAST_TRUST + (MOST_TRUST - LEAST_TRUST) * telling * telling;
    float[] variance = belief.clone();
    Fields.addProducts(variance, -1, belief, belief);
    Fields.addScaled(weight, trust, Probabilities.above(variance, LEAST_VARIANCE));
  }

  /** Adds to the costs of one row of the blocks' fine grid. */
  void addTo(float[][] costs, float[][] tones, Blocks blocks, int y, int z) {
    float[] row = new float[tones[0].length];
    blocks.interpolateRow(weight, y, z, row);
    for (int x = 0; x < row.length; x++) {
      if (row[x] > 0) {
        addTo(costs, tones, x, row[x]);
      }
    }
  }

  private void addTo(float[][] costs, float[][] tones, int x, float factor) {
    for (int group = 0; group < tables.length; group++) {
      int bin = bins.locate(group, tones, x);
      for (int label = 0; bin != HistogramBins.NONE && label < tables[group].length; label++) {
        costs[label][x] -= factor * Fields.log(tables[group][label][bin] + LEAST_PROBABILITY);
      }
    }
  }
}
