package org.pottsflow.cost;

import java.util.stream.IntStream;
import org.pottsflow.image.Grid;

/**
 * The label that holds the largest part of an image's frame.
 *
 * @param dominance how clearly it surrounds the others, from 0 to 1
 */
record Background(int label, float dominance) {
  /** Dominance rises from 0 to 1 between these shares of the frame. */
  private static final float LEAST_SHARE = 0.6f;

  private static final float FULL_SHARE = 0.75f;

  static Background of(float[][] beliefs, int[] frame) {
    int[] held = new int[beliefs.length];
    int best = 0;
    for (int voxel : frame) {
      int label = Beliefs.likeliest(beliefs, voxel);
      held[label]++;
      best = held[label] > held[best] ? label : best;
    }
    float share = (float) held[best] / frame.length;
    return new Background(
        best, Math.max(0, Math.min(1, (share - LEAST_SHARE) / (FULL_SHARE - LEAST_SHARE))));
  }

  /** The rim of each slice. A stack's first and last slice often cut through things. */
  static int[] frame(Grid grid) {
    IntStream.Builder frame = IntStream.builder();
    for (int row = 0; row < grid.height() * grid.depth(); row++) {
      int y = row % grid.height();
      int step = y == 0 || y == grid.height() - 1 ? 1 : Math.max(1, grid.width() - 1);
      for (int x = 0; x < grid.width(); x += step) {
        frame.add(row * grid.width() + x);
      }
    }
    return frame.build().toArray();
  }
}
