package org.pottsflow.cost.appearance;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.pottsflow.cost.BlockSeeds;
import org.pottsflow.cost.CostRequest;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.cost.Costs;
import org.pottsflow.cost.seeds.BlockCosts;
import org.pottsflow.cost.seeds.CoarseCosts;
import org.pottsflow.cost.seeds.CoarseImage;
import org.pottsflow.cost.seeds.NormalizedChannels;
import org.pottsflow.filter.Blocks;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.parallel.Workers;

/**
 * The appearance model as learnt from an example, for use on other images. Those are read with the
 * example's value scale and block size, so that a value or a texture means the same in all of them.
 */
final class TrainedExample {
  private static final AppearanceModel MODEL = new AppearanceModel();

  private record Key(double firstEdge, List<Integer> channels, int background) {}

  /** A folder's images each have a builder, but share the example. */
  private static final Map<ExampleSource, Map<Key, TrainedExample>> TRAINED = new WeakHashMap<>();

  private final Image example;
  private final NormalizedChannels channels;
  private final double edge;
  private final List<Label> labels;
  private final AppearanceFit fit;

  private TrainedExample(ExampleSource source, Key key, double edge, Workers workers) {
    this.edge = edge;
    example = source.image().withChannels(key.channels);
    channels = NormalizedChannels.of(example).around(source.seeds());
    Blocks blocks = Blocks.withEdge(channels.grid(), edge);
    BlockSeeds seeds = new BlockSeeds(source.seeds(), blocks, key.background);
    labels = seeds.labels();
    Costs.requireTwo(labels, "seeds");
    MODEL.requireMemory(example, edge, labels.size());
    CoarseImage image = new CoarseImage(channels, blocks, workers);
    fit = new AppearanceFit(new ImageFeatures(image, workers), seeds, workers);
  }

  /** What an example says about a request's image. */
  static Costs apply(ExampleSource source, CostRequest request) {
    requireAlike(source, request.whole().image());
    Image image = request.image();
    CostSettings settings = request.settings();
    double firstEdge =
        Math.max(MODEL.firstEdge(source.image().grid()), MODEL.firstEdge(image.grid()));
    Key key = new Key(firstEdge, settings.channels(), settings.background());
    return learn(source, key, request.workers()).costs(image, settings, request.workers());
  }

  private static synchronized TrainedExample learn(ExampleSource source, Key key, Workers workers) {
    return TRAINED
        .computeIfAbsent(source, unused -> new HashMap<>())
        .computeIfAbsent(
            key,
            unused -> {
              TrainedExample trained = new TrainedExample(source, key, key.firstEdge, workers);
              while (trained.edge > 1 && trained.fit.ownCosts().tooCoarse()) {
                trained = new TrainedExample(source, key, trained.edge / 2, workers);
              }
              return trained;
            });
  }

  private Costs costs(Image other, CostSettings settings, Workers workers) {
    MODEL.requireMemory(other, edge, labels.size());
    Exposure exposure = new Exposure(example, channels, other);
    CoarseImage image =
        new CoarseImage(
            channels.applyTo(other, exposure.factors()),
            Blocks.withEdge(other.grid(), edge),
            workers);
    BlockCosts costs = fit.costs(new ImageFeatures(image, workers), workers);
    CoarseCosts coarse = CoarseCosts.of(image, labels, costs, label -> new int[0], workers);
    return new Costs(labels, coarse.atFullResolution(settings).problem(), exposure.warnings());
  }

  private static void requireAlike(ExampleSource example, Image image) {
    Image taught = example.image();
    if (!example.seeds().grid().sameSize(taught.grid())) {
      throw new InputException(
          "the example's seeds are %s pixels, but the example is %s"
              .formatted(example.seeds().grid().describe(), taught.grid().describe()));
    }
    if (taught.channelCount() != image.channelCount()) {
      throw new InputException(
          "the image and the example differ in their number of channels: %d and %d"
              .formatted(image.channelCount(), taught.channelCount()));
    }
    if ((taught.bitDepth() <= Byte.SIZE) != (image.bitDepth() <= Byte.SIZE)) {
      throw new InputException(
          "the image has %d bits and the example %d, so their values cannot be compared"
              .formatted(image.bitDepth(), taught.bitDepth()));
    }
  }
}
