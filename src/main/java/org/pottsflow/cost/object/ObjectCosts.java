package org.pottsflow.cost.object;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.pottsflow.cost.BlockSeeds;
import org.pottsflow.cost.seeds.BlockCosts;
import org.pottsflow.cost.seeds.BlockModel;
import org.pottsflow.cost.seeds.BorderLabel;
import org.pottsflow.cost.seeds.CoarseImage;
import org.pottsflow.cost.seeds.Probabilities;
import org.pottsflow.filter.Blur;
import org.pottsflow.filter.Fields;
import org.pottsflow.filter.Flood;
import org.pottsflow.image.Grid;
import org.pottsflow.parallel.Workers;

/**
 * The object model on one coarse image.
 *
 * <p>Strokes show only some of an object's colours, so the {@link ObjectFit} is made twice: from
 * the strokes, and then from its own first result as well. Then parts without a stroke are dropped.
 * {@link SmallStrokes} change the result only near themselves.
 */
final class ObjectCosts implements BlockModel.Prepared {

  // The boundary weight where μ is 1, as a share of the image's side. Without colour or a clear
  // outline, a label's values say less and its shape has to say more.
  private static final float SMOOTHNESS = 0.055f;
  private static final float SMOOTHNESS_WITHOUT_COLOR = 0.12f;

  /** A label's part is joined to its seeds by blocks with at least this probability. */
  private static final float LEAST_CONNECTING = 0.2f;

  private static final float ISLAND_COST = 6;

  /** The island cost begins where the blurred mask of connected parts falls below this. */
  private static final float NEAR_CONNECTED = 0.125f;

  private static final double CONNECTED_SIGMA = 1.5;

  /** Within a clear outline, a label's appearance counts this much more. */
  private static final float POSTERIOR_WEIGHT_IF_CLEAR = 0.4f;

  /** Each label's costs, and whether the image outlines all but the background clearly. */
  private record Fitted(List<float[]> costs, boolean clear) {}

  private final CoarseImage image;
  private final SuperpixelFeatures regions;
  private final int[][] bins;
  private final int[] border;
  private final boolean colored;

  ObjectCosts(CoarseImage image, Workers workers) {
    this.image = image;
    regions = new SuperpixelFeatures(image, workers);
    bins = image.bins().locate(image.denoised());
    border = image.grid().border();
    colored = image.showsColor();
  }

  @Override
  public BlockCosts costs(BlockSeeds seeds, Workers workers) {
    Fitted all = fit(seeds, workers);
    SmallStrokes small = new SmallStrokes(image, seeds);
    if (!all.clear && !small.blocks().isEmpty()) {
      small.confine(all.costs, fit(seeds.without(small.blocks()), workers).costs, workers);
    }
    float share = colored || all.clear ? SMOOTHNESS : SMOOTHNESS_WITHOUT_COLOR;
    return BlockCosts.uniform(all.costs.toArray(float[][]::new), share * image.side());
  }

  private Fitted fit(BlockSeeds seeds, Workers workers) {
    ObjectFit fit = new ObjectFit(image, regions, bins, seeds, workers);
    float[][] first = fit.costs();
    float[][] rough = smoothed(first, workers);
    BorderLabel background = background(seeds, rough);
    // The first result can stop short of a long thing, and the posteriors can run on into a twin.
    boolean clear =
        IntStream.range(0, first.length)
            .allMatch(
                k ->
                    k == background.label()
                        || BoundaryClarity.isClear(image, rough, seeds, k)
                        || BoundaryClarity.isClear(image, fit.posteriors(), seeds, k));
    List<Cue> further =
        clear
            ? List.of(new PosteriorCue(POSTERIOR_WEIGHT_IF_CLEAR))
            : colored
                ? List.of()
                : List.of(new StrokeDistanceCue(image, seeds, background, workers));

    further.forEach(cue -> cue.addTo(first, fit, workers));
    float[][] probabilities = further.isEmpty() ? rough : smoothed(first, workers);
    fit.learnFrom(probabilities, border, background(seeds, probabilities));
    float[][] costs = fit.costs();
    further.forEach(cue -> cue.addTo(costs, fit, workers));
    return new Fitted(List.of(withoutIslands(costs, seeds, workers)), clear);
  }

  private float[][] smoothed(float[][] costs, Workers workers) {
    return Probabilities.fromCosts(Blur.each(costs, image.grid(), 1, workers), 1);
  }

  /** The label that the user named, or else the one that holds most of the border. */
  private BorderLabel background(BlockSeeds seeds, float[][] probabilities) {
    OptionalInt named = seeds.background();
    return named.isPresent()
        ? new BorderLabel(named.getAsInt(), 1)
        : BorderLabel.of(probabilities, border);
  }

  /**
   * Raises a label's cost where it is not connected to its seeds. The background is exempt, as it
   * shows through holes and gaps.
   */
  private float[][] withoutIslands(float[][] costs, BlockSeeds seeds, Workers workers) {
    Grid grid = image.grid();
    float[][] probabilities = Probabilities.fromCosts(costs, 1);
    int background = background(seeds, probabilities).label();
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
