package org.pottsflow.potts;

/** Loops over arrays of one length, in the one shape that the JIT compiler vectorises unaided. */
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

  static void addCapped(float[] target, float[] other, float cap) {
    for (int x = 0; x < target.length; x++) {
      target[x] += Math.min(other[x], cap);
    }
  }
}
