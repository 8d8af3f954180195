package org.pottsflow.filter;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The matrix product on the Vector API, with four rows and two vectors of it in registers. */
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
    for (int column = 0; column < columns; column += 2 * LANES) {
      for (int row = 0; row < left.length; row += ROWS) {
        // The last tile overlaps the one before it, and writes the same values again.
        tile(left, right, out, row, Math.min(column, columns - 2 * LANES));
      }
    }
  }

  private static void tile(float[][] left, float[][] right, float[][] out, int row, int x) {
    int row1 = Math.min(row + 1, left.length - 1);
    int row2 = Math.min(row + 2, left.length - 1);
    int row3 = Math.min(row + 3, left.length - 1);
    float[] left0 = left[row];
    float[] left1 = left[row1];
    float[] left2 = left[row2];
    float[] left3 = left[row3];
    FloatVector a0 = FloatVector.zero(SPECIES);
    FloatVector a1 = a0;
    FloatVector a2 = a0;
    FloatVector a3 = a0;
    FloatVector b0 = a0;
    FloatVector b1 = a0;
    FloatVector b2 = a0;
    FloatVector b3 = a0;
    for (int k = 0; k < right.length; k++) {
      FloatVector a = FloatVector.fromArray(SPECIES, right[k], x);
      FloatVector b = FloatVector.fromArray(SPECIES, right[k], x + LANES);
      a0 = a0.add(a.mul(left0[k]));
      b0 = b0.add(b.mul(left0[k]));
      a1 = a1.add(a.mul(left1[k]));
      b1 = b1.add(b.mul(left1[k]));
      a2 = a2.add(a.mul(left2[k]));
      b2 = b2.add(b.mul(left2[k]));
      a3 = a3.add(a.mul(left3[k]));
      b3 = b3.add(b.mul(left3[k]));
    }
    a0.intoArray(out[row], x);
    b0.intoArray(out[row], x + LANES);
    a1.intoArray(out[row1], x);
    b1.intoArray(out[row1], x + LANES);
    a2.intoArray(out[row2], x);
    b2.intoArray(out[row2], x + LANES);
    a3.intoArray(out[row3], x);
    b3.intoArray(out[row3], x + LANES);
  }
}
