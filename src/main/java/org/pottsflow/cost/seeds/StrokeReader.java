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
  private record Reading(
      BlockModel.Prepared model, LabelMap seeds, int background, CoarseCosts costs) {}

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

  void complete(Workers workers) {
    model.complete(workers);
  }

  /** What a model makes of a request's seeds, on blocks with this edge. */
  public static CoarseCosts read(BlockModel model, double edge, CostRequest request) {
    StrokeReader reader = of(model, edge, request);
    return reader.read(reader.model, request);
  }

  /** About the same, without waiting for anything slow. */
  static CoarseCosts readAtOnce(BlockModel model, double edge, CostRequest request) {
    StrokeReader reader = of(model, edge, request);
    return reader.read(reader.model.atOnce(), request);
  }

  private static StrokeReader of(BlockModel model, double edge, CostRequest request) {
    ImageCache cache = request.cache();
    NormalizedChannels whole = NormalizedChannels.of(cache);
    NormalizedChannels channels =
        cache.latest(
            NormalizedChannels.class,
            "seeded",
            request.seeds(),
            () -> whole.around(request.seeds()));
    return of(model, edge, channels, cache, request.workers());
  }

  /** The last result is kept, as a preview and a change of μ ask for it again. */
  private CoarseCosts read(BlockModel.Prepared chosen, CostRequest request) {
    LabelMap seeds = request.seeds();
    int background = request.settings().background();
    Workers workers = request.workers();
    if (last == null
        || !last.model.equals(chosen)
        || !last.seeds.equals(seeds)
        || last.background != background) {
      last = null;
      BlockSeeds marks = new BlockSeeds(seeds, image.blocks(), background);
      Costs.requireTwo(marks.labels(), "seeds");
      BlockCosts costs = chosen.costs(marks, workers);
      last =
          new Reading(
              chosen,
              seeds,
              background,
              CoarseCosts.of(image, marks.labels(), costs, marks::voxels, workers));
    }
    return last.costs;
  }
}
