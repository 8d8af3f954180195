package org.pottsflow.potts;

import java.util.function.Supplier;
import org.pottsflow.parallel.Workers;

/**
 * The costs and all the variables of scheme (6.5), in a few large flat arrays ("slabs"). Each slab
 * holds whole layers, as defined in {@link RowLayout}.
 */
final class SolverState {
  // Small enough to fit into a fragmented heap.
  private static final int SLAB_LENGTH = 16 << 20;

  // A range of rows allocates scratch arrays, so it should have at least this many pixels.
  private static final int RANGE_SIZE = 1 << 14;
  private static final int MOST_RANGES = 64;

  /** Work on the row of pixels at y and z. */
  @FunctionalInterface
  interface RowTask {
    void run(int y, int z);
  }

  final RowLayout layout;
  private final float[][] arrays;
  private final int[] offsets;

  /** Allocates {@code count} zeroed layers. */
  SolverState(RowLayout layout, int count, SolverContext context) {
    Workers workers = context.workers;
    this.layout = layout;
    int layerLength = Math.toIntExact(layout.layerLength());
    // Zeroing is a noticeable part of a short solve, so every thread gets a slab to allocate.
    int share = Math.max(count / workers.threads(), RowLayout.ALIGNED_LENGTH / layerLength) + 1;
    int layersPerSlab =
        Math.max(1, Math.min(share, (SLAB_LENGTH - 2 * RowLayout.LANES) / layerLength));
    float[][] slabs = new float[(count + layersPerSlab - 1) / layersPerSlab][];
    workers.run(
        slabs.length,
        slab -> {
          workers.checkCancelled();
          int layers = Math.min(layersPerSlab, count - slab * layersPerSlab);
          slabs[slab] = context.memory.take(RowLayout.ALIGNMENT + layers * layerLength + 1);
        });
    arrays = new float[count][];
    offsets = new int[count];
    for (int y = 0; y < count; y++) {
      arrays[y] = slabs[y / layersPerSlab];
      offsets[y] = RowLayout.ALIGNMENT + y % layersPerSlab * layerLength;
    }
  }

  /** The array that holds a layer. */
  float[] array(int y) {
    return arrays[y];
  }

  /** Where a row starts within {@link #array}. */
  int offset(int y, int z) {
    return offsets[y] + z * layout.rowLength;
  }

  /**
   * Visits every row in parallel, in ranges of y. One thread visits all rows with the same y, in
   * the order of z. The supplier is called once for each range, so a task may own scratch arrays.
   *
   * @throws java.util.concurrent.CancellationException if the workers are cancelled meanwhile
   */
  void forEachRow(Workers workers, Supplier<RowTask> tasks) {
    forEachRowUncancellably(
        workers,
        () -> {
          workers.checkCancelled();
          return tasks.get();
        });
  }

  /** The same as {@link #forEachRow}, but it finishes even if the workers are cancelled. */
  void forEachRowUncancellably(Workers workers, Supplier<RowTask> tasks) {
    long height = layout.grid.height();
    int ranges = Math.min(MOST_RANGES, 1 + layout.grid.size() / RANGE_SIZE);
    workers.run(
        ranges,
        range -> {
          int from = (int) (height * range / ranges);
          int to = (int) (height * (range + 1) / ranges);
          visit(from, to, tasks.get());
        });
  }

  private void visit(int from, int to, RowTask task) {
    for (int y = from; y < to; y++) {
      for (int z = 0; z < layout.grid.depth(); z++) {
        task.run(y, z);
      }
    }
  }
}
