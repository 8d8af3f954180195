package org.pottsflow.filter;

/**
 * The product of matrices that are held as arrays of rows. Every implementation rounds each product
 * and adds them in the same order, so all give the same bits.
 */
interface MatrixProduct {
  /** Sets the first rows of {@code out} to left · right. */
  void multiply(float[][] left, float[][] right, float[][] out);
}
