package org.pottsflow.cost.seeds;

import java.util.List;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.cost.Costs;
import org.pottsflow.filter.Blocks;
import org.pottsflow.image.Label;

/**
 * What a seed model makes of an image and its seeds. No setting changes it.
 *
 * @param costs each label's cost on the coarse image's grid
 * @param smoothness the boundary weight on that grid, away from edges, where μ is 1
 */
public record CoarseCosts(
    CoarseImage image,
    List<Label> labels,
    List<float[]> costs,
    BoundaryRefinement refinement,
    float smoothness) {

  /** The most memory of a coarse image, its costs, and a model's own {@code fields}. */
  public static long bytesNeeded(long blocks, int channels, int labels, int fields) {
    long planes = fields + 6L * channels + 5L * labels + 20;
    long histograms = 2L * HistogramBins.MAX_BINS * labels * ((channels + 2) / 3 + 1);
    return Float.BYTES * (blocks * planes + histograms);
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
