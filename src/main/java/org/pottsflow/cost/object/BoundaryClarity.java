package org.pottsflow.cost.object;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pottsflow.cost.BlockSeeds;
import org.pottsflow.cost.seeds.CoarseImage;
import org.pottsflow.cost.seeds.Probabilities;
import org.pottsflow.filter.Fields;
import org.pottsflow.filter.Flood;
import org.pottsflow.filter.ValueScale;

/**
 * Whether the image itself outlines a label. The rules against leaks are not needed where it does,
 * and would cut off long or distant parts.
 */
final class BoundaryClarity {

  private BoundaryClarity() {}

  /** Judges the blocks where a label is likeliest and that are joined to its seeds. */
  static boolean isClear(CoarseImage image, float[][] probabilities, BlockSeeds seeds, int label) {
    float[] joined =
        Flood.reach(
            image.grid(),
            seeds.blocks(label),
            i -> Probabilities.likeliest(probabilities, i) == label);
    BitSet inside = new BitSet();
    IntStream.range(0, joined.length).filter(i -> joined[i] > 0).forEach(inside::set);
    double[] steps = steps(image, inside).sorted().toArray();
    return steps.length > 0
        && steps[(int) (ObjectTuning.WEAKEST_SHARE * steps.length)]
            > ObjectTuning.CLEAR_STEP * spread(image.denoised(), inside) + Fields.TINY;
  }

  /**
   * At each face of the region, the distance between the values one block further in and further
   * out.
   */
  private static DoubleStream steps(CoarseImage image, BitSet inside) {
    DoubleStream.Builder steps = DoubleStream.builder();
    int[] strides = Fields.strides(image.grid());
    for (int axis = 0; axis < 3; axis++) {
      int stride = strides[axis];
      for (int start = 0; start < image.grid().size(); start += strides[axis + 1]) {
        for (int i = start + stride; i + 2 * stride < start + strides[axis + 1]; i++) {
          if (inside.get(i) != inside.get(i + stride)) {
            steps.add(distance(image.denoised(), i - stride, i + 2 * stride));
          }
        }
      }
    }
    return steps.build();
  }

  private static double distance(float[][] channels, int first, int second) {
    return Math.sqrt(
        Arrays.stream(channels)
            .mapToDouble(values -> Math.pow(values[first] - values[second], 2))
            .sum());
  }

  /**
   * The standard deviation of the region's values, from their quartiles, which its rim does not
   * move.
   */
  private static double spread(float[][] channels, BitSet inside) {
    int[] sample = Fields.sample(inside.stream().toArray(), Fields.SAMPLES);
    double squares = 0;
    for (float[] channel : channels) {
      squares += Math.pow(ValueScale.spread(ValueScale.sortedValues(sample, channel)), 2);
    }
    return Math.sqrt(squares);
  }
}
