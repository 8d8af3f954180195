package org.pottsflow.primaldual;

import java.util.Arrays;

/** The matrix (7.4): the n row sums, then the n column sums, of an n × n array stored by rows. */
record RowAndColumnSums(int n) implements LinearOperator {
  /** The average eigenvalue of AᵀA: its trace 2n² over its order n². */
  static final double AVERAGE_EIGENVALUE = 2;

  /** ρ(AᵀA), from (7.5). */
  double spectralRadius() {
    return 2.0 * n;
  }

  @Override
  public int rows() {
    return 2 * n;
  }

  @Override
  public int columns() {
    return n * n;
  }

  @Override
  public void apply(double[] x, double[] result) {
    Arrays.fill(result, 0);
    for (int i = 0; i < n; i++) {
      double sum = 0;
      for (int j = 0; j < n; j++) {
        sum += x[i * n + j];
        result[n + j] += x[i * n + j];
      }
      result[i] = sum;
    }
  }

  @Override
  public void applyTranspose(double[] y, double[] result) {
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        result[i * n + j] = y[i] + y[n + j];
      }
    }
  }
}
