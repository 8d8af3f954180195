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
import org.pottsflow.filter.FieldSet;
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

  /** Each label's costs, and whether the image outlines all but the background clearly. */
  private record Fitted(List<float[]> costs, boolean clear) {}

  private final CoarseImage image;
  private final SuperpixelFeatures regions;
  private final int[][] bins;
  private final int[] border;
  private final boolean colored;

  ObjectCosts(CoarseImage image, Workers workers) {
    this(
        image,
        new SuperpixelFeatures(image, workers),
        image.bins().locate(image.denoised()),
        image.showsColor());
  }

  private ObjectCosts(
      CoarseImage image, SuperpixelFeatures regions, int[][] bins, boolean colored) {
    this.image = image;
    this.regions = regions;
    this.bins = bins;
    this.colored = colored;
    border = image.grid().border();
  }

  /** The same with the network's view of the image too. */
  ObjectCosts with(List<FieldSet> embeddings, Workers workers) {
    return new ObjectCosts(
        image, new SuperpixelFeatures(regions, image.grid(), embeddings, workers), bins, colored);
  }

  @Override
  public BlockCosts costs(BlockSeeds seeds, Workers workers) {
    Fitted all = fit(seeds, workers);
    SmallStrokes small = new SmallStrokes(image, seeds);
    if (!all.clear && !small.blocks().isEmpty()) {
      small.confine(all.costs, fit(seeds.without(small.blocks()), workers).costs, workers);
    }
    float share = ObjectTuning.SMOOTHNESS * (colored || all.clear ? 1 : ObjectTuning.WITHOUT_COLOR);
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
            ? List.of(new PosteriorCue(ObjectTuning.POSTERIOR_IF_CLEAR))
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
                Flood.reach(
                    grid, seeds.blocks(label), i -> probability[i] > ObjectTuning.LEAST_CONNECTING);
            // The cost begins about one σ beyond the joined blocks, where the blurred mask is an
            // eighth.
            float[] remote = Fields.scaled(Blur.of(joined, grid, ObjectTuning.CONNECTED_SIGMA), -8);
            Fields.addScaled(
                costs[label], ObjectTuning.ISLAND_COST, Probabilities.above(remote, -1));
          }
          return costs[label];
        });
  }
}
