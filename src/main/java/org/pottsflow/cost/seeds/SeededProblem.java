package org.pottsflow.cost.seeds;

import java.util.List;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.filter.Blocks;
import org.pottsflow.filter.Fields;
import org.pottsflow.image.Grid;
import org.pottsflow.parallel.PerThread;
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
  private final PerThread<Reader> readers = new PerThread<>(Reader::new);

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
    readers.get().read(y, z, costs, boundaryWeight);
  }

  /** Reads rows for one thread. It is fastest on successive rows. */
  private final class Reader {
    private final GradientRows gradients = new GradientRows(channels);
    private final List<Blocks.Interpolator> labels =
        coarseCosts.blockCosts().costs().stream().map(blocks::interpolator).toList();
    private final Blocks.Interpolator detail =
        blocks.interpolator(coarseCosts.refinement().weight());
    private final Blocks.Interpolator edges = blocks.interpolator(coarseCosts.image().edges());
    private final Blocks.Interpolator prices = blocks.interpolator(smoothness);
    private final float[] coarse = new float[grid().width()];

    void read(int y, int z, float[][] costs, float[] boundaryWeight) {
      float[][] values = gradients.read(y, z);
      for (int label = 0; label < labels.size(); label++) {
        labels.get(label).readRow(y, z, costs[label]);
      }
      detail.readRow(y, z, coarse);
      coarseCosts.refinement().addTo(costs, values, coarse);

      edges.readRow(y, z, coarse);
      float[] edge = Fields.scaled(coarse, sensitivity * SeedTuning.COARSE_SHARE);
      Fields.addScaled(
          edge, sensitivity * (1 - SeedTuning.COARSE_SHARE) / usualGradient, gradients.magnitude());
      Fields.decay(edge);
      prices.readRow(y, z, coarse);
      weigh(coarse, edge, boundaryWeight);
    }

    private void weigh(float[] price, float[] edge, float[] boundaryWeight) {
      for (int x = 0; x < edge.length; x++) {
        boundaryWeight[x] = mu * price[x] * (SeedTuning.PRICE_ON_EDGE + edge[x]);
      }
    }
  }
}
