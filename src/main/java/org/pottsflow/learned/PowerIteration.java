package org.pottsflow.learned;

import java.util.Arrays;

/** The eigenvectors of a small symmetric matrix without negative eigenvalues, the largest first. */
final class PowerIteration {
  private static final int STEPS = 200;

  private PowerIteration() {}

  /** The unit eigenvector of the largest eigenvalue, which becomes 0; zeros if none is left. */
  static double[] removeLargest(double[][] matrix) {
    double[] vector = new double[matrix.length];
    Arrays.setAll(vector, i -> 1 / (i + Math.PI));
    double length = 0;
    for (int step = 0; step < STEPS; step++) {
      double[] product = new double[vector.length];
      Arrays.setAll(product, row -> dot(matrix[row], vector));
      length = Math.sqrt(dot(product, product));
      for (int i = 0; i < vector.length; i++) {
        vector[i] = length > 0 ? product[i] / length : 0;
      }
    }
    for (int row = 0; row < vector.length; row++) {
      for (int column = 0; column < vector.length; column++) {
        matrix[row][column] -= length * vector[row] * vector[column];
      }
    }
    return vector;
  }

  private static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int i = 0; i < first.length; i++) {
      sum += first[i] * second[i];
    }
    return sum;
  }
}
