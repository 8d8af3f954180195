package org.pottsflow.cost.seeds;

import java.util.List;
import java.util.function.IntFunction;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.cost.Costs;
import org.pottsflow.filter.Blocks;
import org.pottsflow.image.Label;
import org.pottsflow.parallel.Workers;

/** What a seed model makes of an image and its seeds. Neither μ nor a bias changes it. */
public record CoarseCosts(
    CoarseImage image, List<Label> labels, BlockCosts blockCosts, BoundaryRefinement refinement) {
  /**
   * Adds the refinement to a model's costs. {@code seeded} gives some voxels of each label's seeds.
   */
  public static CoarseCosts of(
      CoarseImage image,
      List<Label> labels,
      BlockCosts costs,
      IntFunction<int[]> seeded,
      Workers workers) {
    float[][] planes = costs.costs().toArray(float[][]::new);
    return new CoarseCosts(
        image, labels, costs, new BoundaryRefinement(image, planes, seeded, workers));
  }

  /** The same with the refinement of another image that has the same statistics. */
  public static CoarseCosts like(
      BoundaryRefinement learnt,
      CoarseImage image,
      List<Label> labels,
      BlockCosts costs,
      Workers workers) {
    return new CoarseCosts(
        image,
        labels,
        costs,
        new BoundaryRefinement(learnt, image, costs.costs().toArray(float[][]::new), workers));
  }

  /** The most memory of a coarse image, its costs, and a model's own {@code fields}. */
  static long bytesNeeded(long blocks, int channels, int labels, int fields) {

    long histograms = 2L * HistogramBins.MAX_BINS * labels * ((channels + 2) / 3 + 1);
    return blocks * bytesOfBlock(channels, labels, fields) + Float.BYTES * histograms;
  }

  public static long bytesOfBlock(int channels, int labels, int fields) {
    return Float.BYTES * (fields + 6L * channels + 5L * labels + 20);
  }

  /** The problem on the image's own grid. */
  public Costs atFullResolution(CostSettings settings) {
    return new Costs(
        labels,
        new SeededProblem(this, image.source(), image.blocks(), image.fineGradient(), settings));
  }

  /** The problem with one voxel for each block. */
  Costs atWorkingResolution(CostSettings settings) {
    NormalizedChannels means = NormalizedChannels.of(image.grid(), image.means());
    Blocks voxels = Blocks.withEdge(image.grid(), 1);
    return new Costs(
        labels, new SeededProblem(this, means, voxels, image.coarseGradient(), settings));
  }
}
