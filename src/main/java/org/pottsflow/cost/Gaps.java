package org.pottsflow.cost;

import java.util.Arrays;
import org.pottsflow.image.Grid;

/** Closes the gaps that missing measurements leave, without making an edge around them. */
final class Gaps {
  private Gaps() {}

  /** Gives each NaN the value of a nearest number, or 0 if there is none. */
  static void fill(float[] field, Grid grid) {
    if (!Double.isNaN(Fields.sum(field))) {
      return;
    }
    int[] queue = new int[field.length];
    int end = 0;
    for (int i = 0; i < field.length; i++) {
      if (!Float.isNaN(field[i])) {
        queue[end++] = i;
      }
    }
    if (end == 0) {
      Arrays.fill(field, 0);
    }
    int[] strides = {1, grid.width(), grid.sliceSize(), grid.size()};
    for (int next = 0; next < end; next++) {
      int i = queue[next];
      for (int axis = 0; axis < 3; axis++) {
        int first = i - i % strides[axis + 1];
        for (int j = i - strides[axis]; j <= i + strides[axis]; j += 2 * strides[axis]) {
          if (j >= first && j < first + strides[axis + 1] && Float.isNaN(field[j])) {
            field[j] = field[i];
            queue[end++] = j;
          }
        }
      }
    }
  }
}
