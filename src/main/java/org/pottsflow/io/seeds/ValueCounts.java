package org.pottsflow.io.seeds;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.pottsflow.io.image.decode.ReadErrors;

/** How many pixels have each value of a label image. */
final class ValueCounts {
  /** A soft edge in 8 bits has at most this many levels. More are no seeds of any kind. */
  private static final int MOST_VALUES = 1024;

  private final NavigableMap<Integer, Integer> counts = new TreeMap<>();
  private final int pixels;

  ValueCounts(int[] values) {
    pixels = values.length;
    for (int from = 0, to = 0; from < pixels; from = to) {
      while (to < pixels && values[to] == values[from]) {
        to++;
      }
      counts.merge(values[from], to - from, Integer::sum);
      if (counts.size() > MOST_VALUES) {
        throw ReadErrors.tooManyLabels("values");
      }
    }
  }

  /** The values in rising order, without {@link SeedPixels#NONE}. */
  List<Integer> values() {
    return List.copyOf(counts.tailMap(SeedPixels.NONE, false).keySet());
  }

  int of(int value) {
    return counts.getOrDefault(value, 0);
  }

  int commonest() {
    return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  boolean fillsMost(int value) {
    return of(value) > pixels / 2;
  }
}
