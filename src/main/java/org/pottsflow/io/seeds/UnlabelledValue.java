package org.pottsflow.io.seeds;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.pottsflow.image.Grid;

/**
 * Finds the value of a label image that means no seed, where another tool's convention makes that
 * not 0.
 */
final class UnlabelledValue {
  /** Tools write these for "ignore": the largest value of a type, or its bits read with a sign. */
  private static final Set<Integer> IGNORED = Set.of(-1, 255, 0xFFFF);

  /**
   * In a trimap, black and white touch along less than this share of either one's border with grey.
   */
  private static final double MOST_CONTACT = 0.1;

  private UnlabelledValue() {}

  static OptionalInt find(int[] pixels, ValueCounts counts, Grid grid) {
    List<Integer> values = counts.values();
    int commonest = counts.commonest();
    boolean extreme =
        !values.isEmpty()
            && (commonest == values.get(0) || commonest == values.get(values.size() - 1));

    if (isTrimap(pixels, values, grid)) {
      return OptionalInt.of(values.get(1));
    }
    boolean ignored =
        IGNORED.contains(commonest)
            && extreme
            && values.size() > 2
            && (counts.fillsMost(commonest) || counts.of(0) == 0);
    return ignored ? OptionalInt.of(commonest) : OptionalInt.empty();
  }

  /** Whether there are black, grey and white, and the grey lies between the other two. */
  private static boolean isTrimap(int[] pixels, List<Integer> values, Grid grid) {
    if (values.size() != 3
        || values.get(0) != 0
        || !IGNORED.contains(values.get(2))
        || !isMidGrey(values.get(1), values.get(2))) {
      return false;
    }
    // By the sum of two neighbours' ranks: black and grey, black and white, grey and white.
    long[] contacts = new long[4];
    for (int i = 1; i < pixels.length; i++) {
      for (int before :
          new int[] {
            i % grid.width() > 0 ? i - 1 : i,
            i % grid.sliceSize() >= grid.width() ? i - grid.width() : i
          }) {
        if (pixels[before] != pixels[i] && Math.min(pixels[before], pixels[i]) >= 0) {
          contacts[values.indexOf(pixels[before]) + values.indexOf(pixels[i])]++;
        }
      }
    }
    return contacts[2] < MOST_CONTACT * Math.min(contacts[1], contacts[3]);
  }

  static boolean isMidGrey(int value, int white) {
    return value >= white / 4 && value <= white - white / 5;
  }
}
