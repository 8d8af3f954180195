package org.pottsflow.cost.appearance;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cost.BlockSeeds;
import org.pottsflow.cost.CostBuilder;
import org.pottsflow.cost.CostRequest;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.cost.Costs;
import org.pottsflow.cost.Example;
import org.pottsflow.cost.Examples;
import org.pottsflow.cost.Footage;
import org.pottsflow.cost.ImageCache;
import org.pottsflow.cost.TileNeeds;
import org.pottsflow.cost.matching.Magnification;
import org.pottsflow.cost.matching.MatchedImage;
import org.pottsflow.cost.seeds.BlockCosts;
import org.pottsflow.cost.seeds.BoundaryRefinement;
import org.pottsflow.cost.seeds.CoarseCosts;
import org.pottsflow.cost.seeds.CoarseImage;
import org.pottsflow.cost.seeds.NormalizedChannels;
import org.pottsflow.filter.Blocks;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Spacing;
import org.pottsflow.learned.Contrast;
import org.pottsflow.learned.EmbeddingPyramid;
import org.pottsflow.parallel.Workers;
import org.pottsflow.potts.PottsProblem;

/**
 * The appearance model as learnt from examples, for use on any image. All images are read with the
 * reference example's value scale, contrast, pixel size and block size, so that a value or a
 * texture means the same in all of them.
 */
final class TrainedExample {
  private static final AppearanceModel MODEL = new AppearanceModel();

  /** An image's size calls for no larger blocks than these, as their margins would fill a tile. */
  private static final double LARGEST_TILE_EDGE = 8;

  // How many blocks away the widest features still matter. In a volume, tiles have no room for
  // more.
  private static final int REACH = 96;
  private static final int REACH_IN_VOLUME = 32;

  private final Image reference;
  private final NormalizedChannels channels;
  private final double edge;
  private final List<Contrast> contrasts;
  private final AppearanceFit fit;

  // Tiles take these from the reference. The refinement is null where that lacks a label.
  private final CoarseImage.@Nullable Statistics statistics;
  private final @Nullable BoundaryRefinement refinement;

  private TrainedExample(ExampleSet examples, double edge, boolean rough, CostRequest request) {
    this.edge = edge;
    ImageCache cache =
        examples.read(examples.reference()).withChannels(request.settings().channels());
    LabelMap strokes = examples.reference().seeds();
    List<Label> labels = examples.labels();
    reference = cache.image();
    channels = NormalizedChannels.of(cache).around(strokes);
    MODEL.requireMemory(reference, edge, labels.size());
    ImageFeatures plain = features(cache, channels, null, request.workers());
    ImageFeatures features = rough ? plain : plain.withNetwork();
    contrasts = features.contrasts();
    BlockSeeds seeds =
        new BlockSeeds(strokes, features.image().blocks(), request.settings().background())
            .among(labels);
    SeedSamples samples =
        examples.all().size() == 1
            ? new ImageSamples(features, seeds, request.workers())
            : new PooledSamples(
                examples.all().stream().map(example -> sample(example, examples, request)).toList(),
                labels);
    boolean tile = request.allChannels().isTile();
    fit = new AppearanceFit(features, seeds, samples, tile, request.workers());
    statistics = tile ? features.image().statistics() : null;
    refinement =
        tile && examples.reference().labels().size() == labels.size()
            ? CoarseCosts.of(
                    features.image(), labels, fit.ownCosts(), seeds::voxels, request.workers())
                .refinement()
            : null;
  }

  /** What the examples say about a request's image. */
  static Costs costs(Examples examples, CostRequest request) {
    return costs(examples, request, false);
  }

  /** About the same, without the network and on so few blocks that it follows a stroke at once. */
  static Costs roughCosts(Examples examples, CostRequest request) {
    return costs(examples, request, true);
  }

  /** Learns for the tiles of an image, and says what they need. */
  static TileNeeds tileNeeds(Examples given, CostRequest request) {
    ExampleSet examples = new ExampleSet(given, request);
    int edge = (int) trained(given, examples, request, false).edge;
    Magnification magnification = examples.match(request.allChannels()).magnification();
    Grid grid = magnification.apply(request.allChannels().whole().grid());
    Spacing h = grid.relativeSpacing();
    double voxelsOfBlock =
        IntStream.range(0, grid.axes())
            .mapToDouble(axis -> Math.max(1, edge / h.along(axis)))
            .reduce(1, (a, b) -> a * b);
    int channels = request.allChannels().image().channelCount();
    int labels = examples.labels().size();
    return new TileNeeds(
        (int)
            Math.ceil(
                edge * (grid.isVolume() ? REACH_IN_VOLUME : REACH) / magnification.factors().x()),
        edge * EmbeddingPyramid.step(AppearanceTuning.NETWORK_LEVELS),
        CoarseCosts.bytesOfBlock(channels, labels, MODEL.workingFields(channels, labels))
            * magnification.voxels()
            / voxelsOfBlock);
  }

  private static Costs costs(Examples given, CostRequest request, boolean rough) {
    ExampleSet examples = new ExampleSet(given, request);
    return trained(given, examples, request, rough).apply(examples, request);
  }

  /** A region was painted and judged at its own block size, so that serves the whole image too. */
  private static double edgeForTiles(ExampleSet examples, Grid whole) {
    return examples.referenceKind().region()
        ? 1
        : Math.min(LARGEST_TILE_EDGE, MODEL.firstEdge(whole));
  }

  private static TrainedExample trained(
      Examples given, ExampleSet examples, CostRequest request, boolean rough) {
    ImageCache cache = request.allChannels();
    ToDoubleFunction<Grid> edgeOf =
        rough
            ? grid -> AppearanceModel.edgeFor(grid, CostBuilder.PREVIEW_VOXELS)
            : MODEL::firstEdge;
    Grid grid = examples.match(cache).magnification().apply(cache.whole().grid());
    double edge =
        Math.max(
            edgeOf.applyAsDouble(examples.referenceKind().grid()),
            cache.isTile() ? edgeForTiles(examples, grid) : edgeOf.applyAsDouble(grid));
    CostSettings settings = request.settings();
    return given
        .memo()
        .latest(
            TrainedExample.class,
            List.of(edge, rough, cache.isTile(), examples.all()),
            List.of(
                settings.channels(),
                settings.background(),
                settings.normalization(),
                examples.labels().stream().map(Label::id).toList()),
            () -> learn(examples, edge, rough, request));
  }

  private static TrainedExample learn(
      ExampleSet examples, double firstEdge, boolean rough, CostRequest request) {
    TrainedExample trained = new TrainedExample(examples, firstEdge, rough, request);
    while (!rough && trained.edge > 1 && trained.fit.ownCosts().tooCoarse()) {
      trained = new TrainedExample(examples, trained.edge / 2, rough, request);
    }
    return trained;
  }

  /**
   * An example keeps its samples, so that a stroke on another one does not read its image again.
   */
  private PooledSamples.Part sample(Example example, ExampleSet examples, CostRequest request) {
    List<Object> scale =
        List.of(
            examples.reference().imageKey(),
            request.settings().channels(),
            request.settings().normalization(),
            channels.scaling());
    return example
        .memo()
        .latest(
            PooledSamples.Part.class,
            List.of(edge, contrasts.size()),
            scale,
            () -> {
              MatchedImage image = examples.match(examples.read(example));
              ImageFeatures features =
                  features(image, examples, example.footage(), null, request.workers());
              BlockSeeds seeds =
                  new BlockSeeds(
                      image.magnification().apply(example.seeds()),
                      features.image().blocks(),
                      CostSettings.NO_BACKGROUND);
              return new PooledSamples.Part(new ImageSamples(features, seeds, request.workers()));
            });
  }

  private Costs apply(ExampleSet examples, CostRequest request) {
    List<Label> labels = examples.labels();
    Workers workers = request.workers();
    MatchedImage image = examples.match(request.allChannels());
    MODEL.requireMemory(image.pixels(workers).image(), edge, labels.size());
    ImageFeatures features = features(image, examples, examples.footage(), statistics, workers);
    BlockSeeds own =
        new BlockSeeds(
                image.magnification().apply(request.seeds()),
                features.image().blocks(),
                CostSettings.NO_BACKGROUND)
            .among(labels);
    BlockCosts costs = fit.costs(features, workers);
    CoarseCosts coarse =
        refinement == null
            ? CoarseCosts.of(features.image(), labels, costs, own::voxels, workers)
            : CoarseCosts.like(refinement, features.image(), labels, costs, workers);
    PottsProblem problem = coarse.atFullResolution(request.settings()).problem();
    return new Costs(
        labels,
        image.magnification().undo(problem, request.allChannels().image().grid(), workers),
        examples.all().stream().anyMatch(examples::isOwn) ? List.of() : image.warnings());
  }

  private ImageFeatures features(
      MatchedImage image,
      ExampleSet examples,
      @Nullable Footage footage,
      CoarseImage.@Nullable Statistics given,
      Workers workers) {
    NormalizedChannels values =
        image.values(examples.reference(), reference, channels, footage, workers);
    return features(image.pixels(workers), values, given, workers).seenWith(contrasts);
  }

  private ImageFeatures features(
      ImageCache cache,
      NormalizedChannels scaled,
      CoarseImage.@Nullable Statistics given,
      Workers workers) {
    return cache.latest(
        ImageFeatures.class,
        edge,
        scaled,
        () ->
            new ImageFeatures(
                new CoarseImage(scaled, Blocks.withEdge(scaled.grid(), edge), given, workers),
                workers));
  }
}
