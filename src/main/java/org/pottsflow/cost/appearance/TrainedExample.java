package org.pottsflow.cost.appearance;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.pottsflow.cost.BlockSeeds;
import org.pottsflow.cost.CostBuilder;
import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.seeds.BoundaryRefinement;
import org.pottsflow.cost.seeds.CoarseCosts;
import org.pottsflow.cost.seeds.CoarseImage;
import org.pottsflow.cost.seeds.NormalizedChannels;
import org.pottsflow.cost.seeds.SeedModel;
import org.pottsflow.cost.seeds.StrokeReader;
import org.pottsflow.filter.Blocks;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.parallel.Workers;

/**
 * The appearance model as learnt from an example, for use on other images. Those are read with the
 * example's value scale and block size, so that a tone or a texture means the same in all of them.
 */
public final class TrainedExample {
  /** Another image may have this many times the working size before its blocks have to grow. */
  public static final int HEADROOM = 2;

  /** By example and block edge. A folder's images each have a builder, but share the example. */
  private static final Map<CostSource.Example, Map<Double, TrainedExample>> LEARNT =
      new WeakHashMap<>();

  private final NormalizedChannels tones;
  private final List<Label> labels;
  private final RandomForest model;

  private TrainedExample(CostSource.Example example, double edge, Workers workers) {
    tones = new NormalizedChannels(example.image());
    Blocks blocks = Blocks.withEdge(tones.grid(), edge);
    BlockSeeds seeds = new BlockSeeds(example.seeds(), blocks);
    labels = seeds.labels();
    CostBuilder.requireTwo(labels, "seeds");
    CoarseImage scene = new CoarseImage(tones, blocks, workers);
    model = new RandomForest(scene, new FeatureStack(scene, 1, workers), seeds, workers);
  }

  /** What an example says about an image. */
  public static CoarseCosts apply(CostSource.Example example, Image image, Workers workers) {
    requireAlike(example, image);
    double edge = StrokeReader.workingEdge(example.image().grid(), SeedModel.APPEARANCE);
    int limit = HEADROOM * StrokeReader.workingSize(image.grid(), SeedModel.APPEARANCE);
    // Growing in steps lets images of similar sizes share a lesson.
    for (double needed = Blocks.edgeFor(image.grid(), limit); edge < needed; ) {
      edge *= 1.25;
    }
    TrainedExample lesson = learn(example, edge, workers);
    CoarseImage scene =
        new CoarseImage(lesson.tones.applyTo(image), Blocks.withEdge(image.grid(), edge), workers);
    float[][] costs = lesson.model.costs(new FeatureStack(scene, 1, workers), workers);
    BoundaryRefinement detail = new BoundaryRefinement(scene, costs, label -> new int[0], workers);
    return new CoarseCosts(scene, lesson.labels, List.of(costs), detail, RandomForest.SMOOTHNESS);
  }

  private static synchronized TrainedExample learn(
      CostSource.Example example, double edge, Workers workers) {
    return LEARNT
        .computeIfAbsent(example, unused -> new HashMap<>())
        .computeIfAbsent(edge, unused -> new TrainedExample(example, edge, workers));
  }

  private static void requireAlike(CostSource.Example example, Image image) {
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
