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

  /** Within so many blocks, a sample lies beside another label. */
  private static final int BESIDE = 4;

  @Override
  public int labelCount() {
    return seeds.labelCount();
  }

  @Override
  public float[][] features(int label) {
    return source.stack(workers).at(blocks(label, UNPAINTED));
  }

  @Override
  public float[][] planes(int kind, int label) {
    int[] blocks = blocks(label, Fields.SAMPLES);
    return Arrays.stream(source.planes().of(kind))
        .map(plane -> Fields.at(plane, blocks))
        .toArray(float[][]::new);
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
    IntSummaryStatistics painted =
        IntStream.range(0, labelCount()).map(k -> seeds.blocks(k).length).summaryStatistics();
    if (painted.getSum() < ALL_OVER * image.grid().size()
        || seeds.blocks(label).length < painted.getMax()) {
      return Fields.sample(all, Fields.SAMPLES);
    }
    float[] own = Fields.marking(image.grid().size(), seeds.blocks(label), 1, 0);
    float[] depth = DistanceTransform.of(image.grid(), block -> own[block] > 0);
    int[] beside =
        Fields.sample(
            Arrays.stream(all).filter(block -> depth[block] <= BESIDE).toArray(),
            Fields.SAMPLES / 2);
    return IntStream.concat(
            Arrays.stream(beside),
            Arrays.stream(Fields.sample(all, Fields.SAMPLES - beside.length)))
        .toArray();
  }
}
