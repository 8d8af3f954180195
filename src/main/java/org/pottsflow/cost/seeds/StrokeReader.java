package org.pottsflow.cost.seeds;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cost.BlockSeeds;
import org.pottsflow.cost.CostRequest;
import org.pottsflow.cost.Costs;
import org.pottsflow.cost.ImageCache;
import org.pottsflow.filter.Blocks;
import org.pottsflow.image.LabelMap;
import org.pottsflow.parallel.Workers;

/** One model on one image at one block size, with all that needs no seeds prepared. */
public final class StrokeReader {
  private record Reading(LabelMap seeds, int background, CoarseCosts costs) {}

  private final CoarseImage image;
  private final BlockModel.Prepared model;
  private @Nullable Reading last;

  private StrokeReader(NormalizedChannels channels, BlockModel kind, double edge, Workers workers) {
    image = new CoarseImage(channels, Blocks.withEdge(channels.grid(), edge), workers);
    model = kind.prepare(image, workers);
  }

  static StrokeReader of(
      BlockModel model,
      double edge,
      NormalizedChannels channels,
      ImageCache cache,
      Workers workers) {
    return cache.latest(
        StrokeReader.class,
        List.of(model, edge),
        channels,
        () -> new StrokeReader(channels, model, edge, workers));
  }

  /** What a model makes of a request's seeds, on blocks with this edge. */
  public static CoarseCosts read(BlockModel model, double edge, CostRequest request) {
    ImageCache cache = request.cache();
    NormalizedChannels whole = NormalizedChannels.of(cache);
    NormalizedChannels channels =
        cache.latest(
            NormalizedChannels.class,
            "seeded",
            request.seeds(),
            () -> whole.around(request.seeds()));
    return of(model, edge, channels, cache, request.workers())
        .read(request.seeds(), request.settings().background(), request.workers());
  }

  /** The last result is kept, as a preview and a change of μ ask for it again. */
  private CoarseCosts read(LabelMap seeds, int background, Workers workers) {
    if (last == null || !last.seeds.equals(seeds) || last.background != background) {
      last = null;
      BlockSeeds marks = new BlockSeeds(seeds, image.blocks(), background);
      Costs.requireTwo(marks.labels(), "seeds");
      BlockCosts costs = model.costs(marks, workers);
      last =
          new Reading(
              seeds,
              background,
              CoarseCosts.of(image, marks.labels(), costs, marks::voxels, workers));
    }
    return last.costs;
  }
}
