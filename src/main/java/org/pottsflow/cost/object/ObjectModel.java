package org.pottsflow.cost.object;

import org.pottsflow.cost.BlockSeeds;
import org.pottsflow.cost.seeds.BorderLabel;
import org.pottsflow.cost.seeds.CoarseImage;
import org.pottsflow.cost.seeds.Probabilities;
import org.pottsflow.filter.Blur;
import org.pottsflow.filter.Fields;
import org.pottsflow.filter.Flood;
import org.pottsflow.image.Grid;
import org.pottsflow.parallel.Workers;

/**
 * "The things that I marked", at the working resolution.
 *
 * <p>Strokes show only some of a thing's colours, so the {@link ObjectFit} is made twice: from the
 * strokes, and then from its own first answer as well. Last, look-alikes are dropped.
 */
public final class ObjectModel {
  /** The boundary weight where μ is 1, as a share of the image's side. */
  public static final float SMOOTHNESS = 0.05f;

  /** A label's part is joined to its seeds by blocks with at least this belief. */
  private static final float BRIDGE = 0.2f;

  private static final float ISLAND_COST = 3;

  /** The island cost begins where the blurred joined parts fall below this, a few blocks out. */
  private static final float SHORE = 0.125f;

  private static final double SHORE_SIGMA = 1.5;

  private final CoarseImage scene;
  private final SuperpixelFeatures regions;
  private final int[][] bins;
  private final int[] frame;

  public ObjectModel(CoarseImage scene, Workers workers) {
    this.scene = scene;
    regions = new SuperpixelFeatures(scene, workers);
    bins = scene.bins().locate(scene.calmTones());
    frame = scene.grid().rim();
  }

  /** Each label's cost on the scene's grid. */
  public float[][] costs(BlockSeeds seeds, Workers workers) {
    ObjectFit fit = new ObjectFit(scene, regions, bins, seeds, workers);
    float[][] beliefs =
        Probabilities.fromCosts(Blur.each(fit.costs(), scene.grid(), 1, workers), 1);
    fit.learnFrom(beliefs, frame);
    return withoutIslands(fit.costs(), seeds, workers);
  }

  /**
   * Makes a label dear wherever it is cut off from its seeds. The background is spared, as it shows
   * through holes and gaps.
   */
  private float[][] withoutIslands(float[][] costs, BlockSeeds seeds, Workers workers) {
    Grid grid = scene.grid();
    float[][] beliefs = Probabilities.fromCosts(costs, 1);
    int background = BorderLabel.of(beliefs, frame).label();
    return Fields.compute(
        costs.length,
        workers,
        label -> {
          if (label != background) {
            float[] belief = beliefs[label];
            float[] joined = Flood.reach(grid, seeds.blocks(label), i -> belief[i] > BRIDGE);
            float[] remote = Fields.scaled(Blur.of(joined, grid, SHORE_SIGMA), -1 / SHORE);
            Fields.addScaled(costs[label], ISLAND_COST, Probabilities.above(remote, -1));
          }
          return costs[label];
        });
  }
}
