package org.pottsflow.cost.appearance;

import java.util.stream.IntStream;
import org.pottsflow.filter.ValueScale;

/**
 * An image seen as bright things on a dark ground, as in fluorescence.
 *
 * @param level the median value
 * @param noise how far the darker values lie below it
 * @param contrast how far the bright things lie above it
 */
record DarkGround(double level, double noise, double contrast) {
  /** Noise alone reaches about half of this many times {@link #noise} above the level. */
  private static final double LEAST_CONTRAST = 3;

  /** {@code sorted} is a sample of the values, in rising order. */
  static DarkGround of(float[] sorted) {
    int middle = sorted.length / 2;
    float level = sorted[middle];
    // Whole numbers can hide noise that is smaller than their step.
    double step =
        IntStream.range(middle, sorted.length)
            .mapToDouble(i -> sorted[i] - level)
            .filter(rise -> rise > 0)
            .findFirst()
            .orElse(0);
    return new DarkGround(
        level,
        Math.max(step, level - sorted[sorted.length / 50]),
        sorted[sorted.length - 1 - (int) (sorted.length * ValueScale.OUTLIERS)] - level);
  }

  /** Whether the image is of this kind. Negative values, as in CT, are no amounts of light. */
  boolean isClear() {
    return level >= 0 && contrast > LEAST_CONTRAST * noise;
  }

  /**
   * Whether it is, and the strokes that chose {@code scale} are about the ground and those things.
   */
  boolean fits(ValueScale scale) {
    return isClear() && contrast * scale.gain() <= 1.001;
  }

  /**
   * With the same ground, both were taken alike, and dimmer things really are dimmer, as in a
   * negative control.
   */
  boolean hasLevelOf(DarkGround other) {
    return Math.abs(level - other.level) <= other.noise;
  }
}
