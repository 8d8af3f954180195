package org.pottsflow.segmentation.touchup;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.pottsflow.filter.Fields;
import org.pottsflow.filter.Flood;
import org.pottsflow.image.Grid;

/**
 * Grady's random walker (2006) between walls, by successive over-relaxation. It seldom crosses an
 * edge or finds a narrow passage, so its chances tell which places form one region.
 */
final class RandomWalk {
  private static final int SWEEPS = 60;
  private static final float OVER_RELAXATION = 1.85f;

  private final Grid grid;
  private final float[][] colors;
  private final BitSet walls;

  /** The squared difference of colours at which a step is a quarter as likely. */
  private final float edge;

  RandomWalk(Grid grid, float[][] colors, float typicalSlope, BitSet walls) {
    this.grid = grid;
    this.colors = colors;
    this.walls = walls;
    edge = typicalSlope * typicalSlope + Fields.TINY * Fields.TINY;
  }

  /**
   * The chance that a walk from each block comes to {@code goal} before {@code rival}.
   *
   * @param guess where the iteration starts
   */
  float[] chances(BitSet goal, BitSet rival, float[] guess) {
    BitSet contested = Flood.from(grid, rival, i -> !walls.get(i) && !goal.get(i));
    int[] free = contested.stream().filter(i -> !rival.get(i)).toArray();
    float[] chances = Fields.marking(grid.size(), rival.stream().toArray(), 0, 1);
    int sides = 2 * grid.axes();
    int[] targets = new int[free.length * sides];
    float[] shares = new float[targets.length];
    int[] strides = Fields.strides(grid);
    double[] lengths = IntStream.range(0, 3).mapToDouble(grid.relativeSpacing()::along).toArray();
    for (int k = 0; k < free.length; k++) {
      chances[free[k]] = guess[free[k]];
      float sum = Float.MIN_NORMAL;
      for (int side = 0, at = k * sides; side < sides; side++, at++) {
        int next = Fields.neighbour(strides, free[k], side);
        if (next >= 0 && !walls.get(next)) {
          targets[at] = next;
          shares[at] = conductance(free[k], next, (float) lengths[side / 2]);
          sum += shares[at];
        }
      }
      for (int at = k * sides; at < (k + 1) * sides; at++) {
        shares[at] /= sum;
      }
    }
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      relax(chances, free, targets, shares);
    }
    for (int block : free) {
      chances[block] = Math.max(0, Math.min(1, chances[block]));
    }
    return chances;
  }

  private float conductance(int from, int to, float length) {
    float squares = 0;
    for (float[] color : colors) {
      squares += (color[from] - color[to]) * (color[from] - color[to]);
    }
    float root = 1 / (length * (1 + squares / edge));
    return root * root;
  }

  private void relax(float[] chances, int[] free, int[] targets, float[] shares) {
    int sides = 2 * grid.axes();
    for (int k = 0; k < free.length; k++) {
      float mean = 0;
      for (int at = k * sides; at < (k + 1) * sides; at++) {
        mean += shares[at] * chances[targets[at]];
      }
      chances[free[k]] += OVER_RELAXATION * (mean - chances[free[k]]);
    }
  }
}
