package org.pottsflow.primaldual;

import java.util.Random;

/** Bounds ρ(AᵀA) for an operator whose norm is not known. */
public final class SpectralRadius {
  private static final double SLACK = 0.01;
  private static final double RISK = 1e-9;

  private SpectralRadius() {}

  /**
   * A value between ρ(AᵀA) and about 1.01 ρ(AᵀA), from 110 to 170 products with each of A and Aᵀ.
   * The same operator always gives the same value.
   *
   * @throws IllegalArgumentException if the operator gives values that are not finite
   */
  public static double upperBound(LinearOperator a) {
    // Lanczos's estimate is from below. From a random start, k steps leave it more than a share ε
    // short with probability at most 1.648 √n exp(−√ε (2k − 1)), whatever the spectrum (Kuczyński
    // and Woźniakowski, 1992).
    int n = a.columns();
    int steps = 1 + (int) ((Math.log(1.648 * Math.sqrt(n) / RISK) / Math.sqrt(SLACK) + 1) / 2);
    double[] diagonal = new double[steps];
    double[] offDiagonal = new double[steps + 1];
    double[] image = new double[a.rows()];
    double[] previous = new double[n];
    double[] next = new double[n];
    Random random = new Random(1);
    for (int i = 0; i < n; i++) {
      next[i] = random.nextGaussian();
    }
    double length = Vectors.norm(next);
    for (int k = 0; k < steps && length > 0; k++) {
      double[] basis = Vectors.scaled(1 / length, next);
      a.apply(basis, image);
      a.applyTranspose(image, next);
      diagonal[k] = Vectors.dot(image, image);
      Vectors.add(next, -diagonal[k], basis);
      Vectors.add(next, -offDiagonal[k], previous);
      length = Vectors.norm(next);
      if (!Double.isFinite(length)) {
        throw new IllegalArgumentException("the products of A must be finite, but gave " + length);
      }
      offDiagonal[k + 1] = length;
      previous = basis;
    }
    return largestEigenvalue(diagonal, offDiagonal) / (1 - SLACK);
  }

  /** Bisects from Gerschgorin's bound for the least λ that makes λI − T positive definite. */
  private static double largestEigenvalue(double[] diagonal, double[] offDiagonal) {
    double low = 0;
    double high = Vectors.largestMagnitude(diagonal) + 2 * Vectors.largestMagnitude(offDiagonal);
    for (int halving = 0; halving < 50; halving++) {
      double middle = (low + high) / 2;
      double pivot = 1;
      for (int k = 0; k < diagonal.length && pivot > 0; k++) {
        pivot = middle - diagonal[k] - offDiagonal[k] * (offDiagonal[k] / pivot);
      }
      if (pivot > 0) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }
}
