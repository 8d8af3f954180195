package org.pottsflow.learned;

import java.util.Arrays;
import org.pottsflow.filter.Fields;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.parallel.Workers;

/**
 * The network's input for a rectangle of one slice: each component's value, and its difference from
 * its surroundings, with large ones compressed. Beyond its borders the slice is mirrored.
 */
final class InputPlanes {
  /** A pixel's surroundings are a square that reaches this far from it. */
  private static final int RADIUS = 6;

  private static final int SIDE = 2 * RADIUS + 1;

  /** How many units of contrast make one unit of value. */
  private static final float VALUE_UNITS = 3;

  private InputPlanes() {}

  static FeatureMap of(Grid grid, float[][] channels, Contrast contrast, Box box, Workers workers) {
    int count = Contrast.COMPONENTS;
    FeatureMap values =
        FeatureMap.of(
            box.width() + 2 * RADIUS,
            box.height() + 2 * RADIUS,
            count,
            (y, row) -> {
              int start =
                  grid.index(0, Fields.mirror(box.y() + y - RADIUS, grid.height()), box.z());
              int[] voxels = new int[row[0].length];
              Arrays.setAll(voxels, x -> start + Fields.mirror(box.x() + x - RADIUS, grid.width()));
              Arrays.setAll(row, k -> contrast.component(k, channels, voxels));
            },
            workers);
    return FeatureMap.of(
        box.width(),
        box.height(),
        2 * count,
        (y, row) -> {
          for (int k = 0; k < count; k++) {
            System.arraycopy(values.row(y + RADIUS)[k], RADIUS, row[k], 0, box.width());
            Fields.addScaled(row[count + k], -1f / (SIDE * SIDE), surroundings(values, y, k));
            Fields.addScaled(row[count + k], 1, row[k]);
            compress(row[k], 1 / VALUE_UNITS);
            compress(row[count + k], 1);
          }
        },
        workers);
  }

  /** The sums over the squares whose top row is {@code top}. */
  private static float[] surroundings(FeatureMap values, int top, int component) {
    float[] columns = new float[values.width()];
    for (int y = top; y < top + SIDE; y++) {
      Fields.addScaled(columns, 1, values.row(y)[component]);
    }
    float[] sums = new float[values.width() - 2 * RADIUS];
    float[] shifted = new float[sums.length];
    for (int x = 0; x < SIDE; x++) {
      System.arraycopy(columns, x, shifted, 0, sums.length);
      Fields.addScaled(sums, 1, shifted);
    }
    return sums;
  }

  private static void compress(float[] values, float gain) {
    for (int x = 0; x < values.length; x++) {
      float value = gain * values[x];
      values[x] = value / (float) Math.sqrt((float) Math.sqrt(1 + value * value));
    }
  }
}
