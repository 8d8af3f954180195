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

  static void halveDifference(float[] target, float[] other) {
    for (int x = 0; x < target.length; x++) {
      target[x] = 0.5f * (target[x] - other[x]);
    }
  }

  /** Writes max(factor · value, 0). */
  static void positivePart(float[] target, float[] values, float factor) {
    for (int x = 0; x < target.length; x++) {
      target[x] = Math.max(factor * values[x], 0);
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
      target[x] += Math.max(-cap, Math.min(other[x], cap));
    }
  }

  static void addProducts(float[] target, float[] a, float[] b) {
    for (int x = 0; x < target.length; x++) {
      target[x] += a[x] * b[x];
    }
  }

  static void multiply(float[] target, float[] other) {
    for (int x = 0; x < target.length; x++) {
      target[x] *= other[x];
    }
  }

  /** Replaces squared lengths by the factors that bring the lengths within their limits. */
  static void shrinkFactors(float[] squares, float[] limits) {
    for (int x = 0; x < squares.length; x++) {
      squares[x] = Math.min(1, limits[x] / ((float) Math.sqrt(squares[x]) + Float.MIN_NORMAL));
    }
  }

  /** Replaces ρ by ρ + Div q − least, up to a cap. */
  static void slack(float[] cost, float[] divergence, float[] least, float[] cap) {
    for (int x = 0; x < cost.length; x++) {
      cost[x] = Math.min(cost[x] + divergence[x] - least[x], cap[x]);
    }
  }

  /** Replaces a stored cost by min(p_s − Div q, ρ). */
  static void sinkFlows(float[] cost, float[] source, float[] divergence) {
    for (int x = 0; x < cost.length; x++) {
      cost[x] = Math.min(source[x] - divergence[x], Math.max(cost[x], 0));
    }
  }

  /** Moves u by −slope / scale, within [0, 1]. */
  static void descend(float[] u, float[] slope, float[] scale) {
    for (int x = 0; x < u.length; x++) {
      u[x] = Math.min(Math.max(u[x] - slope[x] / (scale[x] + Float.MIN_NORMAL), 0), 1);
    }
  }
}
