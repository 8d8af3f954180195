package org.pottsflow.primaldual;

import java.util.Arrays;

/** A matrix stored by rows. */
final class DenseMatrix implements LinearOperator {
  private final double[][] rows;

  DenseMatrix(double[][] rows) {
    if (rows.length == 0 || rows[0].length == 0) {
      throw new IllegalArgumentException("A must have at least one row and one column");
    }
    for (int i = 0; i < rows.length; i++) {
      Vectors.requireFinite("A[" + i + "]", rows[i], rows[0].length);
    }
    this.rows = rows;
  }

  @Override
  public int rows() {
    return rows.length;
  }

  @Override
  public int columns() {
    return rows[0].length;
  }

  @Override
  public void apply(double[] x, double[] result) {
    requireLengths(x, result);
    for (int i = 0; i < rows.length; i++) {
      result[i] = Vectors.dot(rows[i], x);
    }
  }

  @Override
  public void applyTranspose(double[] y, double[] result) {
    requireLengths(result, y);
    Arrays.fill(result, 0);
    for (int i = 0; i < rows.length; i++) {
      Vectors.add(result, y[i], rows[i]);
    }
  }

  private void requireLengths(double[] x, double[] y) {
    Vectors.requireLength("x", x, columns());
    Vectors.requireLength("y", y, rows());
  }
}
