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
  /** The share of μ that is left on the strongest edge. */
  private static final float FLOOR = 0.02f;

  /** Edges between blocks count too: in a large image, single voxels may show mostly noise. */
  private static final float COARSE_SHARE = 0.2f;

  private final CoarseCosts coarseCosts;
  private final NormalizedChannels channels;
  private final Blocks blocks;
  private final float usualGradient;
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
    float[] edge = Fields.scaled(coarse, sensitivity * COARSE_SHARE);
    Fields.addScaled(edge, sensitivity * (1 - COARSE_SHARE) / usualGradient, row.magnitude());
    Fields.decay(edge);
    blocks.interpolateRow(coarseCosts.blockCosts().smoothness(), y, z, coarse);
    for (int x = 0; x < edge.length; x++) {
      boundaryWeight[x] = mu * coarse[x] * (FLOOR + edge[x]);
    }
  }
}
