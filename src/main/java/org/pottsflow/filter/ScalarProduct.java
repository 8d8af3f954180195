package org.pottsflow.filter;

import java.util.Arrays;

/** The matrix product in loops that the JIT compiler vectorises unaided. */
final class ScalarProduct implements MatrixProduct {
  @Override
  public void multiply(float[][] left, float[][] right, float[][] out) {
    for (int row = 0; row < left.length; row++) {
      Arrays.fill(out[row], 0);
    }
    // In this order, the rows of the right matrix stay in the first-level cache.
    int k = 0;
    for (; k + 4 <= right.length; k += 4) {
      for (int row = 0; row < left.length; row++) {
        addFour(out[row], left[row], right, k);
      }
    }
    for (; k < right.length; k++) {
      for (int row = 0; row < left.length; row++) {
        Fields.addScaled(out[row], left[row][k], right[k]);
      }
    }
  }

  /** Four rows at a time save most of the loads and stores. */
  private static void addFour(float[] sum, float[] weights, float[][] rows, int k) {
    float[] a = rows[k];
    float[] b = rows[k + 1];
    float[] c = rows[k + 2];
    float[] d = rows[k + 3];
    float wa = weights[k];
    float wb = weights[k + 1];
    float wc = weights[k + 2];
    float wd = weights[k + 3];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = sum[i] + wa * a[i] + wb * b[i] + wc * c[i] + wd * d[i];
    }
  }
}
