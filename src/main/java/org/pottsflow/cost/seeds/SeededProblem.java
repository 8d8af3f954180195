package org.pottsflow.cost.seeds;

import org.pottsflow.cost.CostSettings;
import org.pottsflow.filter.Blocks;
import org.pottsflow.filter.Fields;
import org.pottsflow.image.Grid;
import org.pottsflow.potts.PottsProblem;

/**
 * A seed model's coarse costs, interpolated onto a finer grid, with their {@link
 * BoundaryRefinement} and a boundary weight that falls at edges.
 */
final class SeededProblem implements PottsProblem {

  private final CoarseCosts coarseCosts;
  private final NormalizedChannels channels;
  private final Blocks blocks;
  private final float usualGradient;
  private final float[] smoothness;
  private final float mu;
  private final float sensitivity;

  SeededProblem(
      CoarseCosts coarseCosts,
      NormalizedChannels channels,
      Blocks blocks,
      float usualGradient,
      CostSettings settings) {
    this.coarseCosts = coarseCosts;
    this.channels = channels;
    this.blocks = blocks;
    this.usualGradient = usualGradient;
    mu = (float) (settings.mu() * blocks.edge());
    sensitivity = (float) settings.edgeSensitivity();
    smoothness = alongRims(coarseCosts.blockCosts(), Math.min(1, sensitivity));
  }

  private static float[] alongRims(BlockCosts costs, float share) {
    float[] factors = costs.rimFactors();
    if (factors == null) {
      return costs.smoothness();
    }
    float[] smoothness = Fields.scaled(costs.smoothness(), 1 - share);
    Fields.addProducts(smoothness, share, costs.smoothness(), factors);
    return smoothness;
  }

  @Override
  public Grid grid() {
    return blocks.fine();
  }

  @Override
  public int labelCount() {
    return coarseCosts.blockCosts().costs().size();
  }

  @Override
  public void readRow(int y, int z, float[][] costs, float[] boundaryWeight) {
    GradientRow row = new GradientRow(channels, y, z);
    for (int label = 0; label < labelCount(); label++) {
      blocks.interpolateRow(coarseCosts.blockCosts().costs().get(label), y, z, costs[label]);
    }
    coarseCosts.refinement().addTo(costs, row.channels, blocks, y, z);

    float[] coarse = new float[grid().width()];
    blocks.interpolateRow(coarseCosts.image().edges(), y, z, coarse);
    float[] edge = Fields.scaled(coarse, sensitivity * SeedTuning.COARSE_SHARE);
    Fields.addScaled(
        edge, sensitivity * (1 - SeedTuning.COARSE_SHARE) / usualGradient, row.magnitude());
    Fields.decay(edge);
    blocks.interpolateRow(smoothness, y, z, coarse);
    for (int x = 0; x < edge.length; x++) {
      boundaryWeight[x] = mu * coarse[x] * (SeedTuning.PRICE_ON_EDGE + edge[x]);
    }
  }
}
