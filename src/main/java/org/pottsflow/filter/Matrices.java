package org.pottsflow.filter;

import java.util.concurrent.locks.LockSupport;
import org.pottsflow.parallel.VectorApi;

/** Small matrices that are held as arrays of rows. */
public final class Matrices {
  private static final int TRIALS = 400;

  /** The vector product is very slow until it is compiled, so it takes over only once it wins. */
  private static volatile MatrixProduct product = new ScalarProduct();

  static {
    Thread trial = new Thread(Matrices::tryVectors, "pottsflow-matrix-warm-up");
    trial.setDaemon(true);
    trial.start();
  }

  private Matrices() {}

  /** Sets the first rows of {@code out} to left · right. */
  public static void multiply(float[][] left, float[][] right, float[][] out) {
    product.multiply(left, right, out);
  }

  public static float[][] transposed(float[][] matrix) {
    float[][] out = new float[matrix[0].length][matrix.length];
    for (int row = 0; row < matrix.length; row++) {
      for (int column = 0; column < out.length; column++) {
        out[column][row] = matrix[row][column];
      }
    }
    return out;
  }

  private static void tryVectors() {
    MatrixProduct vector = VectorApi.load(MatrixProduct.class, "VectorProduct").orElse(null);
    for (int trial = 0, wins = 0; vector != null && trial < TRIALS; trial++) {
      wins = nanos(vector) < nanos(product) ? wins + 1 : 0;
      if (wins == 3) {
        product = vector;
        return;
      }
      LockSupport.parkNanos(trial * 100_000L);
    }
  }

  private static long nanos(MatrixProduct tried) {
    float[][] square = new float[32][32];
    float[][] out = new float[32][32];
    long start = System.nanoTime();
    tried.multiply(square, square, out);
    return System.nanoTime() - start;
  }
}
