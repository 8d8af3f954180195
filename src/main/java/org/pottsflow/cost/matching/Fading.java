package org.pottsflow.cost.matching;

import java.util.function.IntFunction;
import org.pottsflow.filter.ValueScale;

/**
 * Follows one channel's slow fading through a series. A sudden change, any brightening, and a
 * signal that has sunk into the noise are left as they are.
 */
record Fading(IntFunction<Brightness> atFrame) {
  /** A range that changes by more than this factor between two time points does so suddenly. */
  static final double SLOW = 1.3;

  /** The scale on which a time point's values mean what another's do on the given one. */
  ValueScale follow(ValueScale scale, int from, int to) {
    ValueScale followed = across(scale, from, to);
    return followed.gain() > scale.gain() == to > from ? followed : scale;
  }

  /** Halving the way reads few time points, however long the series is. */
  private ValueScale across(ValueScale scale, int from, int to) {
    if (from == to) {
      return scale;
    }
    Brightness first = atFrame.apply(from);
    Brightness last = atFrame.apply(to);
    if (first.clear()
        && last.clear()
        && Math.abs(Math.log(last.span() / first.span())) <= Math.log(SLOW)) {
      return last.stretched(first, scale);
    }
    int middle = (from + to) / 2;
    return Math.abs(to - from) == 1 || !(first.clear() || last.clear())
        ? scale
        : across(across(scale, from, middle), middle, to);
  }
}
