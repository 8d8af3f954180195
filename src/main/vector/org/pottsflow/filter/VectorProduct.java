package org.pottsflow.filter;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The matrix product on the Vector API, with four rows and two vectors of it in registers. A strip
 * of the right matrix is copied into one array first, which doubles the speed.
 */
final class VectorProduct implements MatrixProduct {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final int ROWS = 4;

  private final MatrixProduct scalar = new ScalarProduct();

  @Override
  public void multiply(float[][] left, float[][] right, float[][] out) {
    int columns = right[0].length;
    if (columns < 2 * LANES) {
      scalar.multiply(left, right, out);
      return;
    }
    float[] strip = new float[2 * LANES * right.length];
    for (int column = 0; column < columns; column += 2 * LANES) {
      // The last strip overlaps the one before it, and writes the same values again.
      int x = Math.min(column, columns - 2 * LANES);
      copy(right, x, strip);
      for (int row = 0; row < left.length; row += ROWS) {
        tile(left, strip, out, row, x);
      }
    }
  }

  private static void copy(float[][] right, int x, float[] strip) {
    for (int k = 0; k < right.length; k++) {
      FloatVector.fromArray(SPECIES, right[k], x).intoArray(strip, 2 * LANES * k);
      FloatVector.fromArray(SPECIES, right[k], x + LANES).intoArray(strip, 2 * LANES * k + LANES);
    }
  }

  private static void tile(float[][] left, float[] strip, float[][] out, int row, int x) {
    int row1 = Math.min(row + 1, left.length - 1);
    int row2 = Math.min(row + 2, left.length - 1);
    int row3 = Math.min(row + 3, left.length - 1);
    float[] left0 = left[row];
    float[] left1 = left[row1];
    float[] left2 = left[row2];
    float[] left3 = left[row3];
    // The compiler knows no exact class for a sum that a loop carries, and a call on it may then be
    // fifty times slower. So the sums are only ever arguments.
    FloatVector zero = FloatVector.broadcast(SPECIES, 0f);
    FloatVector a0 = zero;
    FloatVector a1 = a0;
    FloatVector a2 = a0;
    FloatVector a3 = a0;
    FloatVector b0 = a0;
    FloatVector b1 = a0;
    FloatVector b2 = a0;
    FloatVector b3 = a0;
    for (int k = 0; k < left0.length; k++) {
      FloatVector a = FloatVector.fromArray(SPECIES, strip, 2 * LANES * k);
      FloatVector b = FloatVector.fromArray(SPECIES, strip, 2 * LANES * k + LANES);
      a0 = a.mul(left0[k]).add(a0);
      b0 = b.mul(left0[k]).add(b0);
      a1 = a.mul(left1[k]).add(a1);
      b1 = b.mul(left1[k]).add(b1);
      a2 = a.mul(left2[k]).add(a2);
      b2 = b.mul(left2[k]).add(b2);
      a3 = a.mul(left3[k]).add(a3);
      b3 = b.mul(left3[k]).add(b3);
    }
    zero.add(a0).intoArray(out[row], x);
    zero.add(b0).intoArray(out[row], x + LANES);
    zero.add(a1).intoArray(out[row1], x);
    zero.add(b1).intoArray(out[row1], x + LANES);
    zero.add(a2).intoArray(out[row2], x);
    zero.add(b2).intoArray(out[row2], x + LANES);
    zero.add(a3).intoArray(out[row3], x);
    zero.add(b3).intoArray(out[row3], x + LANES);
  }
}
