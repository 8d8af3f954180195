package org.pottsflow.cost.seeds;

import org.pottsflow.cost.BlockSeeds;
import org.pottsflow.cost.CostBuilder;
import org.pottsflow.cost.CostRequest;
import org.pottsflow.cost.Costs;
import org.pottsflow.cost.ImageCache;
import org.pottsflow.filter.Blocks;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Heap;
import org.pottsflow.image.Image;
import org.pottsflow.parallel.Workers;
import org.pottsflow.potts.PottsSolver;
import org.pottsflow.potts.SolverSettings;

/**
 * A seed model that works on a {@link CoarseImage}, and gives each label a cost in each block. This
 * interface does the rest: previews, caching, and the way back to full resolution.
 */
public interface BlockModel extends SeedModel {
  /** A model that is ready for any seeds on one coarse image. */
  @FunctionalInterface
  interface Prepared {
    BlockCosts costs(BlockSeeds seeds, Workers workers);
  }

  /**
   * The most blocks that the model starts on. It goes on to finer ones while its costs are too
   * coarse.
   */
  int workingSize(Grid grid);

  /** The edge of those blocks. */
  default double firstEdge(Grid grid) {
    return Blocks.edgeFor(grid, workingSize(grid));
  }

  /** The most fields of that size that the model itself holds at a time. */
  int workingFields(int channels, int labels);

  /** Does all that needs no seeds. */
  Prepared prepare(CoarseImage image, Workers workers);

  @Override
  default void prepare(ImageCache cache, Workers workers) {
    NormalizedChannels channels = NormalizedChannels.of(cache);
    Grid grid = channels.grid();
    StrokeReader.of(
        this, Blocks.edgeFor(grid, CostBuilder.PREVIEW_VOXELS), channels, cache, workers);
    StrokeReader.of(this, firstEdge(grid), channels, cache, workers);
  }

  @Override
  default long bytesNeeded(Grid grid, int channels, int labels) {
    return CoarseCosts.bytesNeeded(
        Math.min(grid.size(), workingSize(grid)),
        channels,
        labels,
        workingFields(channels, labels));
  }

  /** Refuses blocks finer than the first ones, if the job cannot fit in memory with them. */
  default void requireMemory(Image image, double edge, int labels) {
    Grid grid = image.grid();
    int channels = image.channelCount();
    // The coarser levels are still held, and add at most a third.
    long blocks = Blocks.withEdge(grid, edge).coarse().size() * 4L / 3;
    Heap.require(
        image.bytes()
            + PottsSolver.bytesNeeded(grid, labels, SolverSettings.DEFAULT)
            + CoarseCosts.bytesNeeded(blocks, channels, labels, workingFields(channels, labels)),
        "finding such thin structures in " + grid.describe() + " pixels");
  }

  @Override
  default Costs build(CostRequest request) {
    double edge = firstEdge(request.image().grid());
    CoarseCosts costs = StrokeReader.read(this, edge, request);
    while (edge > 1 && costs.blockCosts().tooCoarse()) {
      edge = Math.max(1, edge / 2);
      requireMemory(request.image(), edge, costs.labels().size());
      costs = StrokeReader.read(this, edge, request);
    }
    return costs.atFullResolution(request.settings());
  }

  @Override
  default Costs preview(CostRequest request, Blocks blocks) {
    double edge = Blocks.edgeFor(request.image().grid(), CostBuilder.PREVIEW_VOXELS);
    return StrokeReader.read(this, edge, request).atWorkingResolution(request.settings());
  }
}
