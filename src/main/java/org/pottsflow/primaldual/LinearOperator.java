package org.pottsflow.primaldual;

/** The matrix A of (1.1), known only by its products with vectors. */
public interface LinearOperator {
  /** The length of y. */
  int rows();

  /** The length of x. */
  int columns();

  /** Overwrites all of {@code result} with Ax, and leaves {@code x} as it is. */
  void apply(double[] x, double[] result);

  /** Overwrites all of {@code result} with Aᵀy, and leaves {@code y} as it is. */
  void applyTranspose(double[] y, double[] result);

  /**
   * A dense matrix. Its rows are shared, not copied.
   *
   * @throws IllegalArgumentException if it is empty or ragged, or an entry is not finite
   */
  static LinearOperator of(double[][] rows) {
    return new DenseMatrix(rows);
  }
}
