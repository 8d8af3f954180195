package org.pottsflow.cost.appearance;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.pottsflow.cost.BlockSeeds;
import org.pottsflow.cost.Costs;
import org.pottsflow.cost.seeds.BoundaryRefinement;
import org.pottsflow.cost.seeds.CoarseCosts;
import org.pottsflow.cost.seeds.CoarseImage;
import org.pottsflow.cost.seeds.NormalizedChannels;
import org.pottsflow.filter.Blocks;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.parallel.Workers;

/**
 * The appearance model as learnt from an example, for use on other images. Those are read with the
 * example's value scale and block size, so that a value or a texture means the same in all of them.
 */
final class TrainedExample {
  /** Another image may have this many times the working size before its blocks have to grow. */
  static final int HEADROOM = 2;

  /** By example and block edge. A folder's images each have a builder, but share the example. */
  private static final Map<ExampleSource, Map<Double, TrainedExample>> TRAINED =
      new WeakHashMap<>();

  private final NormalizedChannels channels;
  private final List<Label> labels;
  private final RandomForest model;

  private TrainedExample(ExampleSource example, double edge, Workers workers) {
    channels = new NormalizedChannels(example.image());
    Blocks blocks = Blocks.withEdge(channels.grid(), edge);
    BlockSeeds seeds = new BlockSeeds(example.seeds(), blocks);
    labels = seeds.labels();
    Costs.requireTwo(labels, "seeds");
    CoarseImage image = new CoarseImage(channels, blocks, workers);
    model = new RandomForest(image, new FeatureStack(image, 1, workers), seeds, workers);
  }

  /** What an example says about an image. */
  static CoarseCosts apply(ExampleSource example, Image other, Workers workers) {
    requireAlike(example, other);
    AppearanceModel model = new AppearanceModel();
    Grid taught = example.image().grid();
    double edge = Blocks.edgeFor(taught, model.workingSize(taught));
    int limit = HEADROOM * model.workingSize(other.grid());
    // Growing in steps lets images of similar sizes share a model.
    for (double needed = Blocks.edgeFor(other.grid(), limit); edge < needed; ) {
      edge *= 1.25;
    }
    TrainedExample trained = learn(example, edge, workers);
    CoarseImage image =
        new CoarseImage(
            trained.channels.applyTo(other), Blocks.withEdge(other.grid(), edge), workers);
    float[][] costs = trained.model.costs(new FeatureStack(image, 1, workers), workers);
    BoundaryRefinement refinement =
        new BoundaryRefinement(image, costs, label -> new int[0], workers);
    return new CoarseCosts(
        image, trained.labels, List.of(costs), refinement, AppearanceModel.SMOOTHNESS);
  }

  private static synchronized TrainedExample learn(
      ExampleSource example, double edge, Workers workers) {
    return TRAINED
        .computeIfAbsent(example, unused -> new HashMap<>())
        .computeIfAbsent(edge, unused -> new TrainedExample(example, edge, workers));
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
