package org.pottsflow.reproduce;

import java.util.List;
import org.pottsflow.image.InputException;

/** Chooses and checks the problem sizes of an experiment, one for each row of its table. */
final class TableSizes {
  private TableSizes() {}

  /** The requested sizes in order, or the defaults if there are none. */
  static List<Integer> choose(List<Integer> requested, List<Integer> defaults, int min, int max) {
    for (int size : requested) {
      if (size < min || size > max) {
        throw new InputException("a size must be in [" + min + ", " + max + "], but was " + size);
      }
    }
    return requested.isEmpty() ? defaults : requested.stream().distinct().sorted().toList();
  }
}
