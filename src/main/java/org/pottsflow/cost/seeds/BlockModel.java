package org.pottsflow.cost.seeds;

import java.util.List;
import java.util.stream.DoubleStream;
import org.pottsflow.cost.BlockSeeds;
import org.pottsflow.cost.CostBuilder;
import org.pottsflow.cost.CostRequest;
import org.pottsflow.cost.Costs;
import org.pottsflow.cost.ImageCache;
import org.pottsflow.filter.Blocks;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Heap;
import org.pottsflow.image.Image;
import org.pottsflow.learned.EmbeddingPyramid;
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

    /** This model, or a rougher one for as long as this one would keep a preview waiting. */
    default Prepared atOnce() {
      return this;
    }

    /** Does the slow work that needs no seeds, which {@link #costs} would otherwise do first. */
    default void complete(Workers workers) {}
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

  /** Does what needs no seeds, and what a preview cannot do without. */
  Prepared prepare(CoarseImage image, Workers workers);

  @Override
  default void prepare(ImageCache cache, Workers workers) {
    firstReaders(cache, workers);
  }

  @Override
  default void complete(ImageCache cache, Workers workers) {
    firstReaders(cache, workers).forEach(reader -> reader.complete(workers));
  }

  /** Those for a preview and for the first blocks. */
  private List<StrokeReader> firstReaders(ImageCache cache, Workers workers) {
    NormalizedChannels channels = NormalizedChannels.of(cache);
    Grid grid = channels.grid();
    return DoubleStream.of(Blocks.edgeFor(grid, CostBuilder.PREVIEW_VOXELS), firstEdge(grid))
        .mapToObj(edge -> StrokeReader.of(this, edge, channels, cache, workers))
        .toList();
  }

  @Override
  default long bytesNeeded(Grid grid, int channels, int labels) {
    return EmbeddingPyramid.workingBytes(Blocks.withEdge(grid, firstEdge(grid)).coarse())
        + CoarseCosts.bytesNeeded(
            Math.min(grid.size(), workingSize(grid)),
            channels,
            labels,
            workingFields(channels, labels));
  }

  /** Refuses blocks finer than the first ones, if the job cannot fit in memory with them. */
  default void requireMemory(Image image, double edge, int labels) {
    Grid grid = image.grid();
    int channels = image.channelCount();
    // Any coarser levels are still held, and add at most a third.
    long blocks =
        Blocks.withEdge(grid, edge).coarse().size() * (edge < firstEdge(grid) ? 4L : 3L) / 3;
    // The network has ended before the solver starts.
    Heap.require(
        image.bytes()
            + Math.max(
                EmbeddingPyramid.workingBytes(grid),
                PottsSolver.bytesNeeded(grid, labels, SolverSettings.DEFAULT))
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
    return StrokeReader.readAtOnce(this, edge, request).atWorkingResolution(request.settings());
  }
}
