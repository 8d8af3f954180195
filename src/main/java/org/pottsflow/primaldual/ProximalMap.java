package org.pottsflow.primaldual;

/** A convex function h on a closed convex set Z, known only by its proximal map. */
@FunctionalInterface
public interface ProximalMap {
  /** Overwrites {@code v} with arg min { h(z) + (weight / 2) ‖z − v‖² | z ∈ Z }. */
  void apply(double[] v, double weight);

  /** h(z) + cᵀz on the same set. The array is copied. */
  default ProximalMap plusLinear(double[] c) {
    Vectors.requireFinite("c", c, c.length);
    double[] slope = c.clone();
    return (v, weight) -> {
      Vectors.requireLength("c", slope, v.length);
      Vectors.add(v, -1 / weight, slope);
      apply(v, weight);
    };
  }

  /** h = 0, without constraints. */
  static ProximalMap zero() {
    return (v, weight) -> {};
  }

  /** h = ‖z‖₁, whose map is the shrinkage operator. */
  static ProximalMap l1Norm() {
    return (v, weight) -> {
      double threshold = 1 / weight;
      for (int i = 0; i < v.length; i++) {
        v[i] -= Math.max(-threshold, Math.min(threshold, v[i]));
      }
    };
  }

  /** h = 0 where every entry is in [lower, upper]. Either bound may be infinite. */
  static ProximalMap box(double lower, double upper) {
    if (!(lower <= upper)) {
      throw new IllegalArgumentException(
          "a box needs lower <= upper, but was [" + lower + ", " + upper + "]");
    }
    return (v, weight) -> {
      for (int i = 0; i < v.length; i++) {
        v[i] = Math.max(lower, Math.min(upper, v[i]));
      }
    };
  }
}
