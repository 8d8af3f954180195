package org.pottsflow.potts;

import org.pottsflow.image.Grid;

/**
 * How a grid is divided among threads and fitted to the cache. It changes the speed, and never a
 * result.
 *
 * @param count the number of bands
 * @param iterations the most iterations in one pass over a band
 * @param slices how many slices one traversal of the band covers, or {@link #ALL}
 */
record BandPartition(int count, int iterations, int slices) {
  static final int ALL = Integer.MAX_VALUE / 2;

  private static final int MOST_ITERATIONS = 8;

  // The rows that a pass is working on should fit in a core's share of the last-level cache.
  private static final long CACHE_BYTES = 5 << 20;

  // Below this, handing work to another thread takes longer than doing it.
  private static final long LEAST_BAND_BYTES = 128 << 10;

  // Bands this many times as high as a pass has iterations repeat at most an eighth of their work.
  private static final int HEIGHT_PER_ITERATION = 8;

  /** The division that reads memory least often. */
  static BandPartition of(RowLayout layout, int threads) {
    Grid grid = layout.grid;
    long useful = Math.min(layout.bytes() / LEAST_BAND_BYTES, grid.height() / HEIGHT_PER_ITERATION);
    int count = (int) Math.max(1, Math.min(threads, useful));
    int most = Math.min(MOST_ITERATIONS, grid.height() / count / HEIGHT_PER_ITERATION);
    long rowsInCache = CACHE_BYTES / ((long) layout.rowLength * Float.BYTES);
    BandPartition best = new BandPartition(count, 1, ALL);
    for (int iterations = 2; iterations <= most; iterations *= 2) {
      int fitting = (int) (rowsInCache / (iterations + 1));
      BandPartition other =
          new BandPartition(count, iterations, fitting < grid.depth() ? fitting : ALL);
      // Carrying flows from block to block takes memory, which is small only relative to a deep
      // stack.
      boolean affordable = other.slices == ALL || grid.depth() >= iterations * count;
      if (affordable && other.readsPerIteration() < best.readsPerIteration()) {
        best = other;
      }
    }
    return best;
  }

  private double readsPerIteration() {
    return 1.0 / iterations + 1.0 / slices;
  }

  /** The copies of its neighbours' layers that each band needs. */
  int ghostLayers() {
    return count == 1 ? 0 : 2 * iterations;
  }

  /** The rows of flows that a band carries along y, for each iteration. */
  int carriedAlongY(Grid grid) {
    return Math.min(slices, grid.depth());
  }

  /** The same along z: with blocks of slices, each layer's flow is kept for the next block. */
  int carriedAlongZ(Grid grid) {
    return slices == ALL ? 1 : grid.height();
  }

  /** The scratch planes of one band. */
  int planes(RowLayout layout) {
    return iterations * (carriedAlongY(layout.grid) + carriedAlongZ(layout.grid)) * layout.labels;
  }

  /** The bands' copies and scratch planes. */
  long bytesNeeded(RowLayout layout) {
    long planes = Math.max(planes(layout), GapMeter.planes(layout));
    return count * (ghostLayers() * layout.layerLength() + planes * layout.stride) * Float.BYTES;
  }
}
