package org.pottsflow.potts;

/**
 * How a grid is divided among threads. It changes the speed, and never a result.
 *
 * @param count the number of bands
 * @param depth the most iterations in one pass over a band
 */
record Banding(int count, int depth) {
  private static final int MAX_DEPTH = 8;

  // The layers of one pass should stay in a core's share of the last cache.
  private static final long CACHE_BYTES = 12 << 20;

  // Below this, handing work to another thread takes longer than doing it.
  private static final long LEAST_BAND_BYTES = 128 << 10;

  // Bands this many times as high as a pass is deep repeat at most an eighth of their work.
  private static final int HEIGHT_PER_DEPTH = 8;

  static Banding of(Layout layout, int threads) {
    int height = layout.grid.height();
    long useful = Math.min(layout.bytes() / LEAST_BAND_BYTES, height / HEIGHT_PER_DEPTH);
    int count = (int) Math.max(1, Math.min(threads, useful));
    long fitting = CACHE_BYTES / (layout.layerLength() * Float.BYTES) - 1;
    long depth = Math.min(MAX_DEPTH, Math.min(fitting, height / count / HEIGHT_PER_DEPTH));
    return new Banding(count, (int) Long.highestOneBit(Math.max(1, depth)));
  }

  /** The copies of its neighbours' layers that each band needs. */
  int ghostLayers() {
    return count == 1 ? 0 : 2 * depth;
  }

  /** The bands' copies and scratch planes, of which the latter take less than a layer a step. */
  long bytesNeeded(Layout layout) {
    return (long) count * (ghostLayers() + depth + 1) * layout.layerLength() * Float.BYTES;
  }
}
