package org.pottsflow.cost.appearance;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.stream.IntStream;
import org.pottsflow.cost.BlockSeeds;
import org.pottsflow.cost.seeds.CoarseImage;
import org.pottsflow.filter.DistanceTransform;
import org.pottsflow.filter.Fields;
import org.pottsflow.parallel.Workers;

/** The samples of one image, taken when they are asked for. */
record ImageSamples(ImageFeatures source, BlockSeeds seeds, Workers workers)
    implements SeedSamples {
  /** The share of painted blocks from which an image is finished, and not just marked. */
  private static final double ALL_OVER = 0.9;

  @Override
  public int labelCount() {
    return seeds.labelCount();
  }

  @Override
  public float[][] features(int stack, int label) {
    int[] blocks = blocks(label, UNPAINTED);
    return source
        .stacks(workers)
        .get(stack)
        .at(label == ANYWHERE || isFinished() ? blocks : offRims(blocks));
  }

  @Override
  public float[][] planes(int kind, int label) {
    int[] blocks = blocks(label, Fields.SAMPLES);
    return Arrays.stream(source.planes().of(kind))
        .map(plane -> Fields.at(plane, blocks))
        .toArray(float[][]::new);
  }

  /**
   * Draws again from some seeds, and seldom those on a rim. A rim's look is that of all rims, so a
   * stroke that mends one outline would move them all.
   */
  private int[] offRims(int[] blocks) {
    if (source.embeddings().isEmpty() || blocks.length == 0) {
      return blocks;
    }
    float[] weights = Fields.at(source.embeddings().get().rims(workers), blocks);
    for (int i = 0; i < weights.length; i++) {
      weights[i] = (float) StrictMath.pow(AppearanceTuning.WEIGHT_ON_RIM, weights[i]);
    }
    int[] drawn = new int[Math.min(Fields.SAMPLES, 4 * blocks.length)];
    double step = Fields.sum(weights) / drawn.length;
    double reached = weights[0];
    for (int k = 0, i = 0; k < drawn.length; k++) {
      while (reached < (k + 0.5) * step && i + 1 < blocks.length) {
        reached += weights[++i];
      }
      drawn[k] = blocks[i];
    }
    return drawn;
  }

  private boolean isFinished() {
    return painted().getSum() >= ALL_OVER * source.image().grid().size();
  }

  private IntSummaryStatistics painted() {
    return IntStream.range(0, labelCount()).map(k -> seeds.blocks(k).length).summaryStatistics();
  }

  private int[] blocks(int label, int mostAnywhere) {
    CoarseImage image = source.image();
    return label == ANYWHERE ? image.ordinarySample(mostAnywhere) : seeded(label);
  }

  /**
   * On an image that is painted all over, half of the commonest label's samples lie beside the
   * others. An even sample would show their rims but hardly the ground there, and they would swell.
   */
  private int[] seeded(int label) {
    CoarseImage image = source.image();
    int[] all = image.measured(seeds.blocks(label));
    if (!isFinished() || seeds.blocks(label).length < painted().getMax()) {
      return Fields.sample(all, Fields.SAMPLES);
    }
    float[] own = Fields.marking(image.grid().size(), seeds.blocks(label), 1, 0);
    float[] depth = DistanceTransform.of(image.grid(), block -> own[block] > 0);
    int[] beside =
        Fields.sample(
            Arrays.stream(all).filter(block -> depth[block] <= AppearanceTuning.BESIDE).toArray(),
            Fields.SAMPLES / 2);
    return IntStream.concat(
            Arrays.stream(beside),
            Arrays.stream(Fields.sample(all, Fields.SAMPLES - beside.length)))
        .toArray();
  }
}
