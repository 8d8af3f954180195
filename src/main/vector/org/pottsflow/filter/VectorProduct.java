package org.pottsflow.filter;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The matrix product on the Vector API, with two rows and four vectors of it in registers. Turning
 * a weight into a vector is slow, so more rows would lose. A strip of the right matrix is copied
 * into one array first, which doubles the speed.
 */
final class VectorProduct implements MatrixProduct {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final int STRIP = 4 * LANES;

  private final MatrixProduct scalar = new ScalarProduct();
  private final ThreadLocal<float[]> strips = ThreadLocal.withInitial(() -> new float[0]);

  @Override
  public void multiply(float[][] left, float[][] right, float[][] out) {
    int columns = right[0].length;
    if (columns < STRIP) {
      scalar.multiply(left, right, out);
      return;
    }
    float[] strip = strips.get();
    if (strip.length < STRIP * right.length) {
      strip = new float[STRIP * right.length];
      strips.set(strip);
    }
    for (int column = 0; column < columns; column += STRIP) {
      // The last strip overlaps the one before it, and writes the same values again.
      int x = Math.min(column, columns - STRIP);
      copy(right, x, strip);
      for (int row = 0; row < left.length; row += 2) {
        int next = Math.min(row + 1, left.length - 1);
        tile(left[row], left[next], strip, out[row], out[next], x);
      }
    }
  }

  // With System.arraycopy, the compiler would meet the stores in tile() before it has seen enough
  // stores to know their class, and would leave them slow.
  private static void copy(float[][] right, int x, float[] strip) {
    for (int k = 0; k < right.length; k++) {
      for (int lane = 0; lane < STRIP; lane += LANES) {
        FloatVector.fromArray(SPECIES, right[k], x + lane).intoArray(strip, STRIP * k + lane);
      }
    }
  }

  private static void tile(
      float[] upper, float[] lower, float[] strip, float[] upperOut, float[] lowerOut, int x) {
    // The compiler knows no exact class for a sum that a loop carries, and a call on it may then be
    // fifty times slower. So the sums are only ever arguments.
    FloatVector zero = FloatVector.broadcast(SPECIES, 0f);
    FloatVector a0 = zero;
    FloatVector a1 = zero;
    FloatVector a2 = zero;
    FloatVector a3 = zero;
    FloatVector b0 = zero;
    FloatVector b1 = zero;
    FloatVector b2 = zero;
    FloatVector b3 = zero;
    for (int k = 0; k < upper.length; k++) {
      int at = STRIP * k;
      FloatVector a = FloatVector.broadcast(SPECIES, upper[k]);
      FloatVector b = FloatVector.broadcast(SPECIES, lower[k]);
      FloatVector v0 = FloatVector.fromArray(SPECIES, strip, at);
      FloatVector v1 = FloatVector.fromArray(SPECIES, strip, at + LANES);
      FloatVector v2 = FloatVector.fromArray(SPECIES, strip, at + 2 * LANES);
      FloatVector v3 = FloatVector.fromArray(SPECIES, strip, at + 3 * LANES);
      a0 = v0.mul(a).add(a0);
      a1 = v1.mul(a).add(a1);
      a2 = v2.mul(a).add(a2);
      a3 = v3.mul(a).add(a3);
      b0 = v0.mul(b).add(b0);
      b1 = v1.mul(b).add(b1);
      b2 = v2.mul(b).add(b2);
      b3 = v3.mul(b).add(b3);
    }
    zero.add(a0).intoArray(upperOut, x);
    zero.add(a1).intoArray(upperOut, x + LANES);
    zero.add(a2).intoArray(upperOut, x + 2 * LANES);
    zero.add(a3).intoArray(upperOut, x + 3 * LANES);
    zero.add(b0).intoArray(lowerOut, x);
    zero.add(b1).intoArray(lowerOut, x + LANES);
    zero.add(b2).intoArray(lowerOut, x + 2 * LANES);
    zero.add(b3).intoArray(lowerOut, x + 3 * LANES);
  }
}
