package org.pottsflow.learned;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.pottsflow.filter.Fields;
import org.pottsflow.parallel.Workers;

/** The values of some channels on a rectangle, held by row and then by channel. */
final class FeatureMap {
  /** Fills the channels of one row. */
  @FunctionalInterface
  interface RowWriter {
    void write(int y, float[][] row);
  }

  private final float[][][] rows;
  private final float[][] zeros;

  FeatureMap(int width, int height, int channels) {
    rows = new float[height][channels][width];
    zeros = new float[channels][];
    Arrays.fill(zeros, new float[width]);
  }

  static FeatureMap of(int width, int height, int channels, RowWriter writer, Workers workers) {
    FeatureMap map = new FeatureMap(width, height, channels);
    workers.forRanges(
        height,
        (from, to) -> {
          for (int y = from; y < to; y++) {
            writer.write(y, map.rows[y]);
          }
        });
    return map;
  }

  /**
   * Runs some tasks in a few runs for each thread.
   *
   * @param runner makes what does the tasks of one run, with its own work arrays
   */
  static void inRuns(int tasks, Supplier<IntConsumer> runner, Workers workers) {
    int runs = Math.min(tasks, 2 * workers.threads());
    workers.run(
        runs,
        run -> {
          IntConsumer own = runner.get();
          for (int task = tasks * run / runs; task < tasks * (run + 1) / runs; task++) {
            workers.checkCancelled();
            own.accept(task);
          }
        });
  }

  int width() {
    return rows[0][0].length;
  }

  int height() {
    return rows.length;
  }

  int channels() {
    return rows[0].length;
  }

  float[][] row(int y) {
    return rows[y];
  }

  /** A row, also beyond the map. The caller must not change it. */
  float[][] rowOrZeros(int y) {
    return y < 0 || y >= rows.length ? zeros : rows[y];
  }

  /** Adds a map of the same size to this one, and returns this one. */
  FeatureMap add(FeatureMap other) {
    for (int y = 0; y < rows.length; y++) {
      for (int c = 0; c < channels(); c++) {
        Fields.addScaled(rows[y][c], 1, other.rows[y][c]);
      }
    }
    return this;
  }

  /** This map at twice the resolution. */
  FeatureMap doubled(Workers workers) {
    return of(2 * width(), 2 * height(), channels(), (y, row) -> readDoubled(y, row, 0), workers);
  }

  /** Interpolates one row of twice the resolution, from {@code out[first]} on. */
  void readDoubled(int y, float[][] out, int first) {
    int beside = Math.max(0, Math.min(rows.length - 1, y / 2 + 2 * (y % 2) - 1));
    float[] line = new float[width()];
    for (int c = 0; c < channels(); c++) {
      blend(rows[y / 2][c], rows[beside][c], line);
      widen(line, out[first + c]);
    }
  }

  private static void blend(float[] near, float[] far, float[] out) {
    for (int x = 0; x < out.length; x++) {
      out[x] = 0.75f * near[x] + 0.25f * far[x];
    }
  }

  private static void widen(float[] line, float[] out) {
    out[0] = line[0];
    for (int x = 1; x < line.length; x++) {
      float step = 0.25f * (line[x] - line[x - 1]);
      out[2 * x - 1] = line[x - 1] + step;
      out[2 * x] = line[x] - step;
    }
    out[out.length - 1] = line[line.length - 1];
  }
}
