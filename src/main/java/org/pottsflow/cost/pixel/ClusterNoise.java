package org.pottsflow.cost.pixel;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.pottsflow.filter.Fields;
import org.pottsflow.image.Grid;
import org.pottsflow.notice.Notice;

/**
 * Finds clusters that only part the noise. k-means gives as many as it is asked for, also in an
 * empty field. But nearby pixels then fall into either of two clusters by chance.
 */
final class ClusterNoise {
  /** The distance of the pixels that are compared. Closer ones share a camera's noise. */
  private static final int STEP = 3;

  /** Cohen's κ below which their agreement counts as chance. */
  private static final double CHANCE = 0.1;

  /** With fewer pairs in either cluster, κ is too uncertain. */
  private static final int LEAST_PAIRS = 200;

  private ClusterNoise() {}

  /** {@code clusterAt} gives a voxel's cluster from 0, or a negative number for none. */
  static List<Notice> warnings(Grid grid, int count, IntUnaryOperator clusterAt) {
    int[][] pairs = new int[count][count];
    int[] strides = Fields.strides(grid);
    for (int voxel : Fields.sampleIndices(grid.size(), Fields.SAMPLES)) {
      int own = clusterAt.applyAsInt(voxel);
      for (int axis = 0; axis < 2 && own >= 0; axis++) {
        int step = STEP * strides[axis];
        int other =
            voxel % strides[axis + 1] + step < strides[axis + 1]
                ? clusterAt.applyAsInt(voxel + step)
                : -1;
        if (other >= 0) {
          pairs[own][other]++;
        }
      }
    }
    return IntStream.range(1, count)
        .filter(
            k ->
                isChance(
                    pairs[k - 1][k - 1], pairs[k][k], (pairs[k - 1][k] + pairs[k][k - 1]) / 2.0))
        .limit(1)
        .mapToObj(
            k ->
                Notice.of(
                    "clusters %d and %d differ only as noise does, so the image may hold fewer kinds of thing"
                        .formatted(k, k + 1)))
        .toList();
  }

  private static boolean isChance(double first, double second, double mixed) {
    double kappa = (first * second - mixed * mixed) / ((first + mixed) * (second + mixed));
    return Math.min(first, second) + mixed >= LEAST_PAIRS && Math.abs(kappa) < CHANCE;
  }
}
