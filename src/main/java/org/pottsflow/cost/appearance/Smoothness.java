package org.pottsflow.cost.appearance;

import org.pottsflow.cost.BlockSeeds;
import org.pottsflow.cost.seeds.Probabilities;
import org.pottsflow.filter.Blur;
import org.pottsflow.filter.Fields;
import org.pottsflow.image.Grid;
import org.pottsflow.parallel.Workers;

/** The price of a boundary for each label, from its {@link StructureSize}. */
final class Smoothness {
  private final int background;

  /** By label, in blocks. The background has that of the thinnest other label. */
  private final float[] halfWidths;

  /** Measures the model's answer on the painted image. */
  Smoothness(
      float[][] probabilities, Grid grid, BlockSeeds seeds, int background, Workers workers) {
    this.background = background;
    halfWidths = StructureSize.halfWidths(probabilities, grid, seeds, background, workers);
  }

  /** Whether the thinnest structures call for finer blocks. */
  boolean isTooCoarse() {
    return halfWidths[background] < AppearanceTuning.LEAST_HALF_WIDTH;
  }

  /** In each block, the mean smoothness of the labels, weighted by how likely they are nearby. */
  float[] of(float[][] probabilities, Grid grid) {
    if (probabilities.length == 2) {
      return Fields.filled(grid.size(), ofLabel(background));
    }
    float[] weights = Fields.filled(grid.size(), Probabilities.FLOOR * Probabilities.FLOOR);
    float[] sum = Fields.scaled(weights, ofLabel(background));
    for (int label = 0; label < probabilities.length; label++) {
      if (label != background) {
        float[] nearby = Blur.of(probabilities[label], grid, 2);
        Fields.addProducts(weights, 1, nearby, nearby);
        Fields.addProducts(sum, ofLabel(label), nearby, nearby);
      }
    }
    Fields.divide(sum, weights, 0);
    return sum;
  }

  /** Factors that are below 1 where a rim has a chance of over a quarter, and above 1 elsewhere. */
  static float[] rimFactors(float[] rims) {
    float[] factors = Fields.scaled(rims, AppearanceTuning.RIM_SENSITIVITY);
    Fields.decay(factors);
    return Fields.scaled(factors, (float) Math.exp(AppearanceTuning.RIM_SENSITIVITY / 4));
  }

  private float ofLabel(int label) {
    float wanted = AppearanceTuning.SMOOTHNESS * halfWidths[label] * halfWidths[label];
    return Math.max(1, Math.min(AppearanceTuning.MOST_SMOOTHNESS, wanted));
  }
}
