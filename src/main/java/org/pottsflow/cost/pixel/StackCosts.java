package org.pottsflow.cost.pixel;

import org.pottsflow.image.ChannelStatistics;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;

/**
 * Another tool's costs as they are, or −log of its probabilities.
 *
 * <p>Probabilities are divided by their sum at each voxel, so 0..255 serves as well as 0..1. A cost
 * of +∞ forbids a label, and one of −∞ forbids the others.
 */
final class StackCosts implements PixelCosts {
  /** A classifier's 0 means "no vote seen", which must not forbid the label. */
  private static final float LEAST_PROBABILITY = 1e-3f;

  private final Image planes;
  private final boolean probabilities;

  StackCosts(StackSource stack, Grid grid, int labelCount) {
    planes = stack.planes();
    probabilities = stack.probabilities();
    if (!planes.grid().sameSize(grid)) {
      throw new InputException(
          "the cost stack is %s pixels, but the image is %s"
              .formatted(planes.grid().describe(), grid.describe()));
    }
    if (planes.channelCount() != labelCount) {
      throw new InputException(
          "the cost stack needs one plane for each of the %d labels, but has %d"
              .formatted(labelCount, planes.channelCount()));
    }
    for (int label = 0; probabilities && label < labelCount; label++) {
      float least = ChannelStatistics.of(planes.channel(label)).min();
      if (least < -LEAST_PROBABILITY) {
        throw new InputException(
            "plane %d of the stack holds %s, so it cannot hold probabilities"
                .formatted(label + 1, least));
      }
    }
  }

  @Override
  public void read(int from, int length, float[][] costs) {
    for (int label = 0; label < planes.channelCount(); label++) {
      System.arraycopy(planes.channel(label), from, costs[label], 0, length);
    }
    for (int x = 0; x < length; x++) {
      if (probabilities) {
        takeLogarithms(costs, x);
      } else {
        settleNonFinite(costs, x);
      }
    }
  }

  private void takeLogarithms(float[][] costs, int x) {
    float sum = 0;
    for (int label = 0; label < planes.channelCount(); label++) {
      sum += Math.max(0, costs[label][x]);
    }
    boolean known = sum > 0 && Float.isFinite(sum);
    for (int label = 0; label < planes.channelCount(); label++) {
      costs[label][x] =
          known ? (float) -Math.log(Math.max(LEAST_PROBABILITY, costs[label][x] / sum)) : 0;
    }
  }

  private void settleNonFinite(float[][] costs, int x) {
    float least = Float.POSITIVE_INFINITY;
    for (int label = 0; label < planes.channelCount(); label++) {
      least = Math.min(least, costs[label][x]);
    }
    for (int label = 0; !Float.isFinite(least) && label < planes.channelCount(); label++) {
      costs[label][x] = costs[label][x] > least ? Float.POSITIVE_INFINITY : 0;
    }
  }
}
