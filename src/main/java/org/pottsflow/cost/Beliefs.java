package org.pottsflow.cost;

import java.util.stream.IntStream;
import org.pottsflow.image.Grid;

/** Questions about fields that hold each label's probability. */
final class Beliefs {
  private Beliefs() {}

  /** How far a belief is above one half. */
  static float[] likely(float[] belief) {
    float[] likely = new float[belief.length];
    for (int i = 0; i < likely.length; i++) {
      likely[i] = Math.max(0, belief[i] - 0.5f);
    }
    return likely;
  }

  static int likeliest(float[][] beliefs, int index) {
    int best = 0;
    for (int label = 1; label < beliefs.length; label++) {
      best = beliefs[label][index] > beliefs[best][index] ? label : best;
    }
    return best;
  }

  /**
   * The voxels on the rim of each slice. A stack's first and last slice often cut through things.
   */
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
