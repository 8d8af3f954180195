package org.pottsflow.filter;

/** A field of symmetric 2 × 2 or 3 × 3 matrices, such as Hessians or structure tensors. */
public final class SymmetricTensor {
  /** The entries of one row and column, with {@code row} ≤ {@code column}. */
  @FunctionalInterface
  public interface Entries {
    float[] of(int row, int column);
  }

  private SymmetricTensor() {}

  /**
   * The largest and the least eigenvalue. They are exact in 2D. In 3D they are the bounds of
   * Wolkowicz and Styan (1980), which no rotation changes; one of them is exact for a tube or a
   * sheet.
   */
  public static float[][] extremeEigenvalues(int size, int axes, Entries entries) {
    float[] mean = new float[size];
    float[] meanSquare = new float[size];
    for (int row = 0; row < axes; row++) {
      for (int column = row; column < axes; column++) {
        float[] entry = entries.of(row, column);
        Fields.addProducts(meanSquare, (row == column ? 1f : 2f) / axes, entry, entry);
        if (row == column) {
          Fields.addScaled(mean, 1f / axes, entry);
        }
      }
    }
    float factor = axes - 1;
    for (int i = 0; i < size; i++) {
      meanSquare[i] = (float) Math.sqrt(Math.abs(factor * (meanSquare[i] - mean[i] * mean[i])));
    }
    float[] largest = mean.clone();
    Fields.addScaled(largest, 1, meanSquare);
    Fields.addScaled(mean, -1, meanSquare);
    return new float[][] {largest, mean};
  }
}
