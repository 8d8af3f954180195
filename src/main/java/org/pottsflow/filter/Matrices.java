package org.pottsflow.filter;

import java.util.Arrays;
import java.util.function.Consumer;
import org.pottsflow.parallel.VectorApi;
import org.pottsflow.parallel.VectorTrial;

/** Small matrices that are held as arrays of rows. */
public final class Matrices {
  // From about this many multiplications on, a whole command gains from the trial.
  private static final long PATIENCE = 3_000_000_000L;

  private static final VectorTrial<MatrixProduct> PRODUCT =
      new VectorTrial<>(
          new ScalarProduct(),
          () -> VectorApi.load(MatrixProduct.class, "VectorProduct"),
          Matrices::exercise,
          PATIENCE);

  private Matrices() {}

  /** Announces so many multiplications, so that the fastest code is ready for them. */
  public static void expect(long multiplications) {
    PRODUCT.expect(multiplications);
  }

  /** Sets the first rows of {@code out} to left · right. */
  public static void multiply(float[][] left, float[][] right, float[][] out) {
    expect((long) left.length * right.length * right[0].length);
    PRODUCT.fastest().multiply(left, right, out);
  }

  /** Rows of zeros and a last row of ones, which a product turns into biases. */
  public static float[][] withOnes(int rows, int columns) {
    float[][] matrix = new float[rows + 1][columns];
    Arrays.fill(matrix[rows], 1);
    return matrix;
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

  private static Consumer<MatrixProduct> exercise() {
    float[][] left = new float[32][48];
    float[][] right = new float[48][128];
    float[][] out = new float[32][128];
    return product -> product.multiply(left, right, out);
  }
}
