package org.pottsflow.cost.appearance;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.pottsflow.cost.BlockSeeds;
import org.pottsflow.cost.CostBuilder;
import org.pottsflow.cost.CostRequest;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.cost.Costs;
import org.pottsflow.cost.Example;
import org.pottsflow.cost.Examples;
import org.pottsflow.cost.ImageCache;
import org.pottsflow.cost.seeds.CoarseCosts;
import org.pottsflow.cost.seeds.CoarseImage;
import org.pottsflow.cost.seeds.NormalizedChannels;
import org.pottsflow.filter.Blocks;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.parallel.Workers;

/**
 * The appearance model as learnt from examples, for use on any image. All images are read with the
 * reference example's value scale and block size, so that a value or a texture means the same in
 * all of them.
 */
final class TrainedExample {
  private static final AppearanceModel MODEL = new AppearanceModel();

  private final Image reference;
  private final NormalizedChannels channels;
  private final double edge;
  private final AppearanceFit fit;

  private TrainedExample(ExampleSet examples, double edge, CostRequest request) {
    this.edge = edge;
    ImageCache cache = examples.read(examples.reference());
    LabelMap strokes = examples.reference().seeds();
    List<Label> labels = examples.labels();
    reference = cache.image();
    channels = NormalizedChannels.of(cache).around(strokes);
    MODEL.requireMemory(reference, edge, labels.size());
    ImageFeatures features = features(cache, channels, request.workers());
    BlockSeeds seeds =
        new BlockSeeds(strokes, features.image().blocks(), request.settings().background())
            .among(labels);
    SeedSamples samples =
        examples.all().size() == 1
            ? new ImageSamples(features, seeds, request.workers())
            : new PooledSamples(
                examples.all().stream().map(example -> sample(example, examples, request)).toList(),
                labels);
    fit = new AppearanceFit(features, seeds, samples, request.workers());
  }

  /** What the examples say about a request's image. */
  static Costs costs(Examples examples, CostRequest request) {
    return costs(examples, request, false);
  }

  /** About the same, on so few blocks that it follows a stroke at once. */
  static Costs roughCosts(Examples examples, CostRequest request) {
    return costs(examples, request, true);
  }

  private static Costs costs(Examples given, CostRequest request, boolean rough) {
    ExampleSet examples = new ExampleSet(given, request);
    ToDoubleFunction<Grid> edgeOf =
        rough
            ? grid -> AppearanceModel.edgeFor(grid, CostBuilder.PREVIEW_VOXELS)
            : MODEL::firstEdge;
    double edge =
        Math.max(
            edgeOf.applyAsDouble(examples.referenceGrid()),
            edgeOf.applyAsDouble(request.image().grid()));
    CostSettings settings = request.settings();
    return given
        .memo()
        .latest(
            TrainedExample.class,
            List.of(edge, rough, examples.all()),
            List.of(
                settings.channels(),
                settings.background(),
                examples.labels().stream().map(Label::id).toList()),
            () -> learn(examples, edge, rough, request))
        .apply(examples, request);
  }

  private static TrainedExample learn(
      ExampleSet examples, double firstEdge, boolean rough, CostRequest request) {
    TrainedExample trained = new TrainedExample(examples, firstEdge, request);
    while (!rough && trained.edge > 1 && trained.fit.ownCosts().tooCoarse()) {
      trained = new TrainedExample(examples, trained.edge / 2, request);
    }
    return trained;
  }

  /**
   * An example keeps its samples, so that a stroke on another one does not read its image again.
   */
  private PooledSamples.Part sample(Example example, ExampleSet examples, CostRequest request) {
    List<Object> scale =
        List.of(examples.reference().imageKey(), request.settings().channels(), channels.scaling());
    return example
        .memo()
        .latest(
            PooledSamples.Part.class,
            edge,
            scale,
            () -> {
              ImageCache cache = examples.read(example);
              ImageFeatures features =
                  features(
                      cache,
                      matched(cache.image(), new Exposure(reference, channels, cache.image())),
                      request.workers());
              BlockSeeds seeds =
                  new BlockSeeds(
                      example.seeds(), features.image().blocks(), CostSettings.NO_BACKGROUND);
              return new PooledSamples.Part(new ImageSamples(features, seeds, request.workers()));
            });
  }

  private Costs apply(ExampleSet examples, CostRequest request) {
    List<Label> labels = examples.labels();
    Workers workers = request.workers();
    MODEL.requireMemory(request.image(), edge, labels.size());
    Exposure exposure = new Exposure(reference, channels, request.image());
    ImageFeatures features = features(request.cache(), matched(request.image(), exposure), workers);
    BlockSeeds own =
        new BlockSeeds(request.seeds(), features.image().blocks(), CostSettings.NO_BACKGROUND)
            .among(labels);
    CoarseCosts coarse =
        CoarseCosts.of(
            features.image(), labels, fit.costs(features, workers), own::voxels, workers);
    boolean painted = examples.all().stream().anyMatch(examples::isOwn);
    return new Costs(
        labels,
        coarse.atFullResolution(request.settings()).problem(),
        painted ? List.of() : exposure.warnings());
  }

  private NormalizedChannels matched(Image image, Exposure exposure) {
    return channels.applyTo(image, exposure.scales());
  }

  private ImageFeatures features(ImageCache cache, NormalizedChannels scaled, Workers workers) {
    return cache.latest(
        ImageFeatures.class,
        edge,
        scaled,
        () ->
            new ImageFeatures(
                new CoarseImage(scaled, Blocks.withEdge(scaled.grid(), edge), workers), workers));
  }
}
