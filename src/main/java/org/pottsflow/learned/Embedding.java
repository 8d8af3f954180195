package org.pottsflow.learned;

import java.util.ArrayList;
import java.util.List;
import org.pottsflow.filter.Matrices;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.parallel.Workers;

/**
 * What the network makes of an image: for each voxel a vector, and the log-odds that it lies on the
 * rim of a thing. Vectors are near each other within one material.
 *
 * <p>A stack is read slice by slice, and a large slice by tiles. The threads change no bit of the
 * result, and the tiles only its rounding.
 */
final class Embedding {
  static final int DIMENSIONS = 16;

  /** No voxel further away than this changes a voxel's output, but for its rounding. */
  static final int MARGIN = 64;

  private static final int STEP = Network.STEP;

  /** The longest side of a tile, with its margins. */
  private static final int TILE = 768;

  /** The most floats that the network holds for each pixel of a tile. */
  private static final int FLOATS_OF_PIXEL = 30;

  private final Grid grid;
  private final float[][] channels;
  private final Contrast contrast;
  private final List<Span> columns;
  private final List<Span> rows;
  private final float[][] outputs;
  private int tilesDone;

  /**
   * The embedding of channels without NaN, whose values lie about 0. It is computed on first use.
   */
  Embedding(Grid grid, float[][] channels, Contrast contrast) {
    this(grid, channels, contrast, TILE);
  }

  Embedding(Grid grid, float[][] channels, Contrast contrast, int tile) {
    this.grid = grid;
    this.channels = channels;
    this.contrast = contrast;
    columns = spans(grid.width(), tile);
    rows = spans(grid.height(), tile);
    outputs = new float[DIMENSIONS + 1][grid.size()];
    Matrices.expect((long) Network.WORK * grid.size());
  }

  /**
   * A field for each dimension, and then the log-odds of a rim. The caller must not change them. A
   * call that was cancelled keeps its finished tiles for the next.
   */
  float[][] outputs(Workers workers) {
    int inSlice = columns.size() * rows.size();
    for (; tilesDone < inSlice * grid.depth(); tilesDone++) {
      Span xs = columns.get(tilesDone % columns.size());
      Span ys = rows.get(tilesDone % inSlice / columns.size());
      Box box =
          new Box(xs.start, ys.start, tilesDone / inSlice, xs.end - xs.start, ys.end - ys.start, 1);
      Network.shipped()
          .run(
              InputPlanes.of(grid, channels, contrast, box, workers),
              ys.from - ys.start,
              ys.to - ys.start,
              (y, row) -> keep(row, xs, grid.index(xs.from, box.y() + y, box.z())),
              workers);
    }
    return outputs;
  }

  /**
   * A tile along one axis: it is read from start to end, and kept from {@code from} to {@code to}.
   */
  private record Span(int start, int from, int to, int end) {}

  private static List<Span> spans(int length, int tile) {
    int steps = (length + STEP - 1) / STEP;
    int inner = (tile - 2 * MARGIN) / STEP;
    int count = steps * STEP <= tile ? 1 : (steps + inner - 1) / inner;
    List<Span> spans = new ArrayList<>();
    for (long k = 0; k < count; k++) {
      int from = STEP * (int) (steps * k / count);
      int to = STEP * (int) (steps * (k + 1) / count);
      spans.add(
          new Span(
              Math.max(0, from - MARGIN),
              from,
              Math.min(length, to),
              Math.min(steps * STEP, to + MARGIN)));
    }
    return spans;
  }

  private void keep(float[][] row, Span xs, int index) {
    for (int k = 0; k < outputs.length; k++) {
      System.arraycopy(row[k], xs.from - xs.start, outputs[k], index, xs.to - xs.from);
    }
  }

  /** The memory that the network takes while it runs on a grid, beyond the result. */
  static long workingBytes(Grid grid) {
    return (long) Float.BYTES
        * FLOATS_OF_PIXEL
        * Math.min(TILE, grid.width() + STEP)
        * Math.min(TILE, grid.height() + STEP);
  }
}
