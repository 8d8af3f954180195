package org.pottsflow.potts;

import java.util.Arrays;
import org.pottsflow.primaldual.LinearOperator;

/**
 * The matrix of (6.4b), whose row (i, pixel) is Div q_i − p_s + p_i. The planes of x are p_s, then
 * p_i and the two components of q_i for each label.
 */
record FlowConservation(int width, int height, int labels) implements LinearOperator {
  private interface Entries {
    void accept(int row, int column, double value);
  }

  int pixels() {
    return width * height;
  }

  int sink(int label, int pixel) {
    return (1 + 3 * label) * pixels() + pixel;
  }

  int flow(int label, int axis, int pixel) {
    return sink(label, pixel) + (1 + axis) * pixels();
  }

  @Override
  public int rows() {
    return labels * pixels();
  }

  @Override
  public int columns() {
    return (1 + 3 * labels) * pixels();
  }

  @Override
  public void apply(double[] x, double[] result) {
    Arrays.fill(result, 0);
    forEachEntry((row, column, value) -> result[row] += value * x[column]);
  }

  @Override
  public void applyTranspose(double[] y, double[] result) {
    Arrays.fill(result, 0);
    forEachEntry((row, column, value) -> result[column] += value * y[row]);
  }

  private void forEachEntry(Entries entries) {
    for (int row = 0; row < rows(); row++) {
      int label = row / pixels();
      int pixel = row % pixels();
      entries.accept(row, pixel, -1);
      entries.accept(row, sink(label, pixel), 1);
      if (pixel % width < width - 1) {
        entries.accept(row, flow(label, 0, pixel), 1);
        entries.accept(row + 1, flow(label, 0, pixel), -1);
      }
      if (pixel / width < height - 1) {
        entries.accept(row, flow(label, 1, pixel), 1);
        entries.accept(row + width, flow(label, 1, pixel), -1);
      }
    }
  }
}
