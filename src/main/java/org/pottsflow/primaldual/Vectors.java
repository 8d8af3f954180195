package org.pottsflow.primaldual;

/** Arithmetic on vectors, and checks of them. */
final class Vectors {
  private Vectors() {}

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** The Euclidean length. */
  static double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  static double largestMagnitude(double[] a) {
    double largest = 0;
    for (double value : a) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  /** Adds {@code factor} · {@code term} to {@code sum}. */
  static void add(double[] sum, double factor, double[] term) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * term[i];
    }
  }

  static double[] scaled(double factor, double[] a) {
    double[] product = new double[a.length];
    add(product, factor, a);
    return product;
  }

  static void requireLength(String name, double[] vector, int length) {
    if (vector.length != length) {
      throw new IllegalArgumentException(
          name + " must have " + length + " entries, but has " + vector.length);
    }
  }

  static void requireFinite(String name, double[] vector, int length) {
    requireLength(name, vector, length);
    for (int i = 0; i < length; i++) {
      if (!Double.isFinite(vector[i])) {
        throw new IllegalArgumentException(
            name + "[" + i + "] must be finite, but was " + vector[i]);
      }
    }
  }
}
