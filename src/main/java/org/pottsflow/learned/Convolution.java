package org.pottsflow.learned;

import java.nio.ByteBuffer;
import org.pottsflow.filter.Fields;
import org.pottsflow.filter.Matrices;
import org.pottsflow.parallel.Workers;

/**
 * A convolution with biases. An even kernel halves the resolution. Some rows of the output are one
 * matrix product: the weights times shifted copies of the input.
 */
final class Convolution implements NetworkLayer {
  private final int side;
  private final boolean rectified;

  /** By output, and then by input, y and x, with the bias last. */
  private final float[][] weights;

  /** Reads the next layer of a file that {@code export.py} wrote. */
  Convolution(ByteBuffer file, boolean rectified) {
    this.rectified = rectified;
    int outputs = file.getInt();
    int inputs = file.getInt();
    side = file.getInt();
    weights = new float[outputs][inputs * side * side + 1];
    for (float[] row : weights) {
      file.asFloatBuffer().get(row);
      file.position(file.position() + Float.BYTES * row.length);
    }
  }

  int outputs() {
    return weights.length;
  }

  /** The same rectified 3 × 3 convolution with half the multiplications. */
  NetworkLayer fast() {
    return new WinogradConvolution(weights);
  }

  @Override
  public FeatureMap apply(FeatureMap input, Workers workers) {
    int width = input.width() / stride();
    FeatureMap output = new FeatureMap(width, input.height() / stride(), outputs());
    int rows = Math.min(output.height(), (PIECE - 1) / width + 1);
    FeatureMap.inRuns(
        (output.height() - 1) / rows + 1,
        () -> {
          float[][] taps = inputRows(rows * width);
          float[][] values = new float[outputs()][rows * width];
          return piece -> {
            int count = Math.min(rows, output.height() - piece * rows);
            for (int k = 0; k < count; k++) {
              gather(input, piece * rows + k, taps, k * width);
            }
            apply(taps, values);
            for (int k = 0; k < count; k++) {
              for (int c = 0; c < values.length; c++) {
                System.arraycopy(values[c], k * width, output.row(piece * rows + k)[c], 0, width);
              }
            }
          };
        },
        workers);
    return output;
  }

  /** A writer of the output's rows, for one thread. */
  FeatureMap.RowWriter rows(FeatureMap input) {
    float[][] taps = inputRows(input.width() / stride());
    return (y, row) -> {
      gather(input, y, taps, 0);
      apply(taps, row);
    };
  }

  /** Copies what one row of the output reads into the taps, from {@code at} on. */
  private void gather(FeatureMap input, int y, float[][] taps, int at) {
    int padding = (side - 1) / 2;
    for (int dy = 0; dy < side; dy++) {
      float[][] row = input.rowOrZeros(stride() * y + dy - padding);
      for (int c = 0; c < row.length; c++) {
        for (int dx = 0; dx < side; dx++) {
          copy(row[c], dx - padding, stride(), taps[(c * side + dy) * side + dx], at);
        }
      }
    }
  }

  /** Every or every second value of a row from an offset on, which is −1 to {@code stride}. */
  private static void copy(float[] row, int offset, int stride, float[] tap, int at) {
    int length = row.length / stride;
    int first = offset < 0 ? 1 : 0;
    int end = length - (offset < stride ? 0 : 1);
    tap[at] = 0;
    tap[at + length - 1] = 0;
    if (stride == 1) {
      System.arraycopy(row, offset + first, tap, at + first, end - first);
      return;
    }
    for (int i = first; i < end; i++) {
      tap[at + i] = row[offset + 2 * i];
    }
  }

  /** Room for what {@link #apply(float[][], float[][])} takes: a row for each weight. */
  float[][] inputRows(int width) {
    return Matrices.withOnes(weights[0].length - 1, width);
  }

  /** Sets the first rows of {@code out}. */
  void apply(float[][] inputRows, float[][] out) {
    Matrices.multiply(weights, inputRows, out);
    for (int output = 0; rectified && output < outputs(); output++) {
      Fields.rectify(out[output]);
    }
  }

  private int stride() {
    return 2 - side % 2;
  }
}
