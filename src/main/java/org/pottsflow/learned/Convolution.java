package org.pottsflow.learned;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pottsflow.filter.Fields;
import org.pottsflow.filter.Matrices;
import org.pottsflow.parallel.Workers;

/**
 * A convolution with biases, over a map that has zeros around it. An even kernel halves the
 * resolution. A piece of the output is one matrix product: the weights times shifted copies of the
 * input.
 */
final class Convolution {
  /** The most pixels of a piece. Its copies of the input then stay in the processor's cache. */
  private static final int PIECE = 256;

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

  FeatureMap apply(FeatureMap input, Workers workers) {
    int width = input.width() / stride();
    FeatureMap output = new FeatureMap(width, input.height() / stride(), outputs());
    int pixels = width * output.height();
    int pieces = (pixels + PIECE - 1) / PIECE;
    int length = (pixels + pieces - 1) / pieces;
    FeatureMap.inRuns(
        pieces,
        () -> {
          float[][] taps = inputRows(length);
          float[][] values = new float[outputs()][length];
          return piece -> {
            List<Run> runs = runs(piece * length, Math.min(pixels, (piece + 1) * length), width);
            runs.forEach(run -> gather(input, run, taps));
            apply(taps, values);
            for (Run run : runs) {
              for (int k = 0; k < values.length; k++) {
                System.arraycopy(values[k], run.at, output.row(run.y)[k], run.x, run.length);
              }
            }
          };
        },
        workers);
    return output;
  }

  /** A writer of the output's rows, for one thread. */
  FeatureMap.RowWriter rows(FeatureMap input) {
    int width = input.width() / stride();
    float[][] taps = inputRows(width);
    return (y, row) -> {
      gather(input, new Run(0, y, width, 0), taps);
      apply(taps, row);
    };
  }

  /** Pixels within one row of the output, and the place of the first in their piece. */
  private record Run(int x, int y, int length, int at) {}

  private static List<Run> runs(int from, int to, int width) {
    List<Run> runs = new ArrayList<>();
    for (int y = from / width; y * width < to; y++) {
      int start = Math.max(from, y * width);
      runs.add(new Run(start % width, y, Math.min(to, (y + 1) * width) - start, start - from));
    }
    return runs;
  }

  private void gather(FeatureMap input, Run run, float[][] taps) {
    for (int dy = 0; dy < side; dy++) {
      int y = stride() * run.y + dy - padding();
      for (int c = 0; c < input.channels(); c++) {
        for (int dx = 0; dx < side; dx++) {
          float[] tap = taps[(c * side + dy) * side + dx];
          if (y < 0 || y >= input.height()) {
            Arrays.fill(tap, run.at, run.at + run.length, 0);
          } else {
            copy(input.row(y)[c], stride() * run.x + dx - padding(), run, tap);
          }
        }
      }
    }
  }

  /** Only the first and the last value can lie outside the row. */
  private void copy(float[] row, int from, Run run, float[] tap) {
    int first = from < 0 ? 1 : 0;
    int end = run.length - (from + stride() * (run.length - 1) < row.length ? 0 : 1);
    tap[run.at] = 0;
    tap[run.at + run.length - 1] = 0;
    if (stride() == 2) {
      for (int i = first; i < end; i++) {
        tap[run.at + i] = row[from + 2 * i];
      }
    } else if (first < end) {
      System.arraycopy(row, from + first, tap, run.at + first, end - first);
    }
  }

  /** Room for what {@link #apply(float[][], float[][])} takes: a row for each weight. */
  float[][] inputRows(int width) {
    float[][] rows = new float[weights[0].length][width];
    Arrays.fill(rows[rows.length - 1], 1);
    return rows;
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

  private int padding() {
    return (side - 1) / 2;
  }
}
