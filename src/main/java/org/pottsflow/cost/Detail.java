package org.pottsflow.cost;

import java.util.function.IntFunction;
import org.pottsflow.parallel.Workers;

/**
 * The part of the costs that is finer than a block: near the coarse answer's boundaries, each voxel
 * also pays −log P(label | its own tones).
 */
final class Detail {
  private final ToneBins bins;

  /** By group of tones, label and bin. */
  private final float[][][] tables;

  private final float[] weight;

  /**
   * Learns from the coarse answer and from the seeds, whose own voxels show the true tones of a
   * thing that is thinner than a block.
   */
  Detail(Scene scene, float[][] costs, IntFunction<int[]> seededVoxels, Workers workers) {
    bins = scene.bins();
    int labels = costs.length;
    float[][] beliefs =
        Fields.softMinimum(Fields.compute(labels, workers, k -> Fields.scaled(costs[k], 4f)));
    float[][] smooth = Fields.compute(labels, workers, k -> Blur.of(beliefs[k], scene.grid(), 1f));
    weight = nearBoundaries(smooth);
    tables = new float[bins.groups()][][];
    for (int g = 0; g < tables.length; g++) {
      int group = g;
      float[][] densities =
          Fields.compute(
              labels, workers, k -> density(scene, group, smooth[k], seededVoxels.apply(k)));
      tables[group] = Fields.normalize(densities);
    }
  }

  private float[] density(Scene scene, int group, float[] belief, int[] seeded) {
    float[] histogram = bins.histogram(group);
    float[] likely = Beliefs.likely(belief);
    float[] near = Fields.scaled(likely, 1f);
    Fields.addProducts(near, 1, likely, weight);
    ToneBins.add(histogram, scene.sampleBins()[group], near, 1);
    int[] seededBins = bins.locate(scene.source().at(seeded))[group];
    ToneBins.add(histogram, seededBins, Fields.filled(seeded.length, 1), 0.5f);
    return bins.density(group, histogram);
  }

  /** The chance that two draws from the beliefs differ, and exactly 0 where that is slight. */
  private static float[] nearBoundaries(float[][] beliefs) {
    float[] mixing = Fields.filled(beliefs[0].length, 0.95f);
    for (float[] belief : beliefs) {
      Fields.addProducts(mixing, -1, belief, belief);
    }
    float w = 1f;
    for (int i = 0; i < mixing.length; i++) {
      mixing[i] = w * Math.max(0, mixing[i]);
    }
    return mixing;
  }

  /** Adds to the costs of one row of the blocks' fine grid. */
  void addTo(float[][] costs, float[][] tones, Blocks blocks, int y, int z) {
    float[] row = new float[tones[0].length];
    blocks.interpolateRow(weight, y, z, row);
    float off = 0.02f;
    for (int x = 0; x < row.length; x++) {
      for (int group = 0; row[x] > 0 && group < tables.length; group++) {
        int bin = bins.locate(group, tones, x);
        for (int label = 0; bin != ToneBins.NONE && label < tables[group].length; label++) {
          costs[label][x] -= row[x] * Fields.log(tables[group][label][bin] + off);
        }
      }
    }
  }
}
