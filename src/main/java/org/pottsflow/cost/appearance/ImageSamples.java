package org.pottsflow.cost.appearance;

import java.util.Arrays;
import org.pottsflow.cost.BlockSeeds;
import org.pottsflow.cost.seeds.CoarseImage;
import org.pottsflow.filter.Fields;
import org.pottsflow.parallel.Workers;

/** The samples of one image, taken when they are asked for. */
record ImageSamples(ImageFeatures source, BlockSeeds seeds, Workers workers)
    implements SeedSamples {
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
    return label == ANYWHERE
        ? image.ordinarySample(mostAnywhere)
        : Fields.sample(image.measured(seeds.blocks(label)), Fields.SAMPLES);
  }
}
