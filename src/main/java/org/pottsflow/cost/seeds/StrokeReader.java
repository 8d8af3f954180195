package org.pottsflow.cost.seeds;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cost.BlockSeeds;
import org.pottsflow.cost.CostBuilder;
import org.pottsflow.cost.Costs;
import org.pottsflow.cost.ImageCache;
import org.pottsflow.filter.Blocks;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.LabelMap;
import org.pottsflow.parallel.Workers;

/** One seed model on one image at one block size, with all that needs no seeds prepared. */
final class StrokeReader {
  private record Reading(LabelMap seeds, CoarseCosts costs) {}

  private final CoarseImage image;
  private final SeedModel.Prepared model;
  private @Nullable Reading last;

  private StrokeReader(NormalizedChannels channels, SeedModel kind, double edge, Workers workers) {
    Grid grid = channels.grid();
    image = new CoarseImage(channels, Blocks.withEdge(grid, edge), workers);
    model = kind.prepare(image, Blocks.edgeFor(grid, kind.workingSize(grid)) / edge, workers);
  }

  static StrokeReader forPreview(SeedModel model, ImageCache cache, Workers workers) {
    return of(model, CostBuilder.PREVIEW_VOXELS, cache, workers);
  }

  static StrokeReader forResult(SeedModel model, ImageCache cache, Workers workers) {
    return of(model, model.workingSize(cache.image().grid()), cache, workers);
  }

  private static StrokeReader of(SeedModel model, int blocks, ImageCache cache, Workers workers) {
    Image image = cache.image();
    double edge = Blocks.edgeFor(image.grid(), blocks);
    NormalizedChannels channels =
        cache.get(NormalizedChannels.class, SeedModel.KEY, () -> new NormalizedChannels(image));
    return cache.get(
        StrokeReader.class,
        List.of(model, edge),
        () -> new StrokeReader(channels, model, edge, workers));
  }

  /** Reads seeds. The last answer is kept, as a preview and a change of μ ask for it again. */
  CoarseCosts read(LabelMap seeds, Workers workers) {
    if (last == null || !last.seeds.equals(seeds)) {
      BlockSeeds marks = new BlockSeeds(seeds, image.blocks());
      Costs.requireTwo(marks.labels(), "seeds");
      float[][] costs = model.costs(marks, workers);
      BoundaryRefinement refinement = new BoundaryRefinement(image, costs, marks::voxels, workers);
      last =
          new Reading(
              seeds,
              new CoarseCosts(
                  image, marks.labels(), List.of(costs), refinement, model.smoothness()));
    }
    return last.costs;
  }
}
