package org.pottsflow.potts;

/** Loops over arrays of one length, in the form that the JIT compiler vectorises automatically. */
final class RowMath {
  private RowMath() {}

  static void keepLeast(float[] target, float[] other) {
    for (int x = 0; x < target.length; x++) {
      target[x] = Math.min(target[x], other[x]);
    }
  }

  static void subtract(float[] target, float[] other) {
    for (int x = 0; x < target.length; x++) {
      target[x] -= other[x];
    }
  }

  static void addScaled(float[] target, float[] other, float factor) {
    for (int x = 0; x < target.length; x++) {
      target[x] += other[x] * factor;
    }
  }

  /** Maps [1/3, 2/3] onto [0, 1], and everything beyond it to the nearer end. */
  static void stretchMiddleThird(float[] target) {
    for (int x = 0; x < target.length; x++) {
      target[x] = Math.min(Math.max(3 * target[x] - 1, 0), 1);
    }
  }

  static float least(float[] values) {
    float least = Float.POSITIVE_INFINITY;
    for (float value : values) {
      least = value < least ? value : least;
    }
    return least;
  }

  static void addCapped(float[] target, float[] other, float cap) {
    for (int x = 0; x < target.length; x++) {
      target[x] += Math.min(other[x], cap);
    }
  }
}
