package org.pottsflow.cost;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.parallel.Workers;

/**
 * The appearance model as learnt from an example, for use on other images. Those are read with the
 * example's value scale and block size, so that a tone or a texture means the same in all of them.
 */
final class Lesson {
  /** Another image may have this many times the working size before its blocks have to grow. */
  static final int HEADROOM = 2;

  /** By example and block edge. A folder's images each have a builder, but share the example. */
  private static final Map<CostSource.Example, Map<Double, Lesson>> LEARNT = new WeakHashMap<>();

  private final Tones tones;
  private final List<Label> labels;
  private final AppearanceModel model;

  private Lesson(CostSource.Example example, double edge, Workers workers) {
    tones = new Tones(example.image());
    Blocks blocks = Blocks.withEdge(tones.grid(), edge);
    BlockSeeds seeds = new BlockSeeds(example.seeds(), blocks);
    labels = seeds.labels();
    CostBuilder.requireTwo(labels, "seeds");
    Scene scene = new Scene(tones, blocks, workers);
    model = new AppearanceModel(scene, new Looks(scene, 1, workers), seeds, workers);
  }

  /** What an example says about an image. */
  static Evidence apply(CostSource.Example example, Image image, Workers workers) {
    requireAlike(example, image);
    double edge = StrokeReader.workingEdge(example.image().grid(), SeedModel.APPEARANCE);
    int limit = HEADROOM * StrokeReader.workingSize(image.grid(), SeedModel.APPEARANCE);
    // Growing in steps lets images of similar sizes share a lesson.
    for (double needed = Blocks.edgeFor(image.grid(), limit); edge < needed; ) {
      edge *= 1.25;
    }
    Lesson lesson = learn(example, edge, workers);
    Scene scene =
        new Scene(lesson.tones.applyTo(image), Blocks.withEdge(image.grid(), edge), workers);
    float[][] costs = lesson.model.costs(new Looks(scene, 1, workers), workers);
    Detail detail = new Detail(scene, costs, label -> new int[0], workers);
    return new Evidence(scene, lesson.labels, List.of(costs), detail, AppearanceModel.SMOOTHNESS);
  }

  private static synchronized Lesson learn(
      CostSource.Example example, double edge, Workers workers) {
    return LEARNT
        .computeIfAbsent(example, unused -> new HashMap<>())
        .computeIfAbsent(edge, unused -> new Lesson(example, edge, workers));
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
