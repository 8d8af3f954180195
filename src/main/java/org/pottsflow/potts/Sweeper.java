package org.pottsflow.potts;

import java.util.function.IntConsumer;
import org.pottsflow.parallel.Workers;

/** Advances the active tiles of a state on all threads, allocating nothing. */
final class Sweeper {
  private static final int MAX_DEPTH = (int) Tune.d("depth", 8);

  // The layers of one pass should stay in a core's share of the last cache.
  private static final long CACHE_BYTES = (long) Tune.d("cache", 12) << 20;

  // Below this, handing work to another thread takes longer than doing it.
  private static final long MIN_BAND_BYTES = 128 << 10;

  // Bands this many times as high as a pass is deep repeat at most an eighth of their work.
  private static final int HEIGHT_PER_DEPTH = 8;

  private final Layout layout;
  private final TileSet active;
  private final Workers workers;
  private final int depth;
  private final Band[] bands;
  private final double[][] changes;
  private final IntConsumer copyGhosts;
  private final IntConsumer advanceBand;

  Sweeper(Layers state, Kernel kernel, Steps steps, TileSet active, Workers workers) {
    this.active = active;
    this.workers = workers;
    layout = state.layout;
    int bandCount = bandCount(layout, workers.threads());
    depth = depth(layout, bandCount);
    bands = new Band[bandCount];
    for (int i = 0; i < bandCount; i++) {
      bands[i] = new Band(state, kernel, active, depth, bandCount == 1, workers);
    }
    changes = new double[depth][layout.grid.height()];
    copyGhosts = band -> bands[band].copyGhosts();
    advanceBand = band -> bands[band].advance(steps, changes, workers);
  }

  /** The memory of the bands' copies and carried flows. */
  static long bytesNeeded(Layout layout, int threads) {
    int bandCount = bandCount(layout, threads);
    double layers = (bandCount == 1 ? 0.25 : 2.25) * depth(layout, bandCount) * bandCount;
    return (long) (layers * layout.layerLength() * Float.BYTES);
  }

  private static int bandCount(Layout layout, int threads) {
    long useful =
        Math.min(layout.bytes() / MIN_BAND_BYTES, layout.grid.height() / HEIGHT_PER_DEPTH);
    return (int) Math.max(1, Math.min(threads, useful));
  }

  private static int depth(Layout layout, int bandCount) {
    long fitting = CACHE_BYTES / (layout.layerLength() * Float.BYTES) - 1;
    long thrifty = layout.grid.height() / bandCount / HEIGHT_PER_DEPTH;
    return (int) Long.highestOneBit(Math.max(1, Math.min(MAX_DEPTH, Math.min(fitting, thrifty))));
  }

  /**
   * Runs {@code count} iterations and writes their ADE to {@code ade}.
   *
   * @return false if cancelled; the state is then part of the way, and still a valid start
   */
  boolean advance(int count, double[] ade) {
    for (int done = 0; done < count; done += depth) {
      int iterations = Math.min(depth, count - done);
      shareOutLayers(iterations);
      if (bands.length > 1) {
        workers.run(bands.length, copyGhosts);
      }
      workers.run(bands.length, advanceBand);
      if (workers.isCancelled()) {
        return false;
      }
      for (int t = 0; t < iterations; t++) {
        double sum = 0;
        for (double change : changes[t]) {
          sum += change;
        }
        ade[done + t] = Math.sqrt(sum) / ((double) layout.labels * layout.grid.size());
      }
    }
    return true;
  }

  /** Gives each band about the same number of active tiles. */
  private void shareOutLayers(int iterations) {
    int height = layout.grid.height();
    long total = 0;
    for (int row = 0; row < active.rows; row++) {
      total +=
          (long) active.countInRow(row) * Math.min(TileSet.HEIGHT, height - row * TileSet.HEIGHT);
    }
    long given = 0;
    int tiles = 0;
    for (int band = 0, y = 0; band < bands.length; band++) {
      int top = y;
      long goal = band == bands.length - 1 ? Long.MAX_VALUE : total * (band + 1) / bands.length;
      for (; y < height && given < goal; y++) {
        tiles = y % TileSet.HEIGHT == 0 ? active.countInRow(y / TileSet.HEIGHT) : tiles;
        given += tiles;
      }
      bands[band].assign(top, y, iterations);
    }
  }
}
