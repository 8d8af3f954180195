package org.pottsflow.cost.object;

import org.pottsflow.cost.BlockSeeds;
import org.pottsflow.cost.seeds.BorderLabel;
import org.pottsflow.cost.seeds.CoarseImage;
import org.pottsflow.cost.seeds.Probabilities;
import org.pottsflow.cost.seeds.SeedModel;
import org.pottsflow.filter.Blur;
import org.pottsflow.filter.Fields;
import org.pottsflow.filter.Flood;
import org.pottsflow.image.Grid;
import org.pottsflow.parallel.Workers;

/**
 * The object model on one coarse image.
 *
 * <p>Strokes show only some of an object's colours, so the {@link ObjectFit} is made twice: from
 * the strokes, and then from its own first result as well. Last, parts without a stroke are
 * dropped.
 */
final class ObjectCosts implements SeedModel.Prepared {
  /** The boundary weight where μ is 1, as a share of the image's side. */
  private static final float SMOOTHNESS = 0.05f;

  /** A label's part is joined to its seeds by blocks with at least this probability. */
  private static final float LEAST_CONNECTING = 0.2f;

  private static final float ISLAND_COST = 3;

  /** The island cost begins where the blurred mask of connected parts falls below this. */
  private static final float NEAR_CONNECTED = 0.125f;

  private static final double CONNECTED_SIGMA = 1.5;

  private final CoarseImage image;
  private final SuperpixelFeatures regions;
  private final int[][] bins;
  private final int[] border;

  ObjectCosts(CoarseImage image, Workers workers) {
    this.image = image;
    regions = new SuperpixelFeatures(image, workers);
    bins = image.bins().locate(image.denoised());
    border = image.grid().border();
  }

  @Override
  public float smoothness() {
    return image.side() * SMOOTHNESS;
  }

  @Override
  public float[][] costs(BlockSeeds seeds, Workers workers) {
    ObjectFit fit = new ObjectFit(image, regions, bins, seeds, workers);
    float[][] probabilities =
        Probabilities.fromCosts(Blur.each(fit.costs(), image.grid(), 1, workers), 1);
    fit.learnFrom(probabilities, border);
    return withoutIslands(fit.costs(), seeds, workers);
  }

  /**
   * Raises a label's cost where it is not connected to its seeds. The background is exempt, as it
   * shows through holes and gaps.
   */
  private float[][] withoutIslands(float[][] costs, BlockSeeds seeds, Workers workers) {
    Grid grid = image.grid();
    float[][] probabilities = Probabilities.fromCosts(costs, 1);
    int background = BorderLabel.of(probabilities, border).label();
    return Fields.compute(
        costs.length,
        workers,
        label -> {
          if (label != background) {
            float[] probability = probabilities[label];
            float[] joined =
                Flood.reach(grid, seeds.blocks(label), i -> probability[i] > LEAST_CONNECTING);
            float[] remote =
                Fields.scaled(Blur.of(joined, grid, CONNECTED_SIGMA), -1 / NEAR_CONNECTED);
            Fields.addScaled(costs[label], ISLAND_COST, Probabilities.above(remote, -1));
          }
          return costs[label];
        });
  }
}
