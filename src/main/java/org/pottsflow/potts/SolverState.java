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
  private static final int UNCANCELLABLE_RANGES = 32;

  /** Work on the row of pixels at y and z. */
  @FunctionalInterface
  interface RowTask {
    void run(int y, int z);
  }

  final RowLayout layout;
  private final float[][] slabs;
  private final int layerLength;
  private final int layersPerSlab;

  /** Allocates {@code count} zeroed layers. */
  SolverState(RowLayout layout, int count, SolverContext context) {
    Workers workers = context.workers;
    this.layout = layout;
    layerLength = Math.toIntExact(layout.layerLength());
    // Zeroing is a noticeable part of a short solve, so every thread gets a slab to allocate.
    int share = Math.max(count / workers.threads(), RowLayout.ALIGNED_LENGTH / layerLength) + 1;
    layersPerSlab = Math.max(1, Math.min(share, (SLAB_LENGTH - 2 * RowLayout.LANES) / layerLength));
    slabs = new float[(count + layersPerSlab - 1) / layersPerSlab][];
    workers.run(
        slabs.length,
        slab -> {
          workers.checkCancelled();
          int layers = Math.min(layersPerSlab, count - slab * layersPerSlab);
          slabs[slab] = context.memory.take(RowLayout.ALIGNMENT + layers * layerLength + 1);
        });
  }

  /** The array that holds a layer. */
  float[] array(int y) {
    return slabs[y / layersPerSlab];
  }

  /** Where a row starts within {@link #array}. */
  int offset(int y, int z) {
    return RowLayout.ALIGNMENT + y % layersPerSlab * layerLength + z * layout.rowLength;
  }

  void copyLayer(int y, SolverState source, int sourceY) {
    System.arraycopy(
        source.array(sourceY), source.offset(sourceY, 0), array(y), offset(y, 0), layerLength);
  }

  /**
   * Visits every row in parallel, in ranges of y. One thread visits all rows with the same y, in
   * the order of z. The supplier is called once for each range, so a task may own scratch arrays.
   *
   * @throws java.util.concurrent.CancellationException if the workers are cancelled meanwhile
   */
  void forEachRow(Workers workers, Supplier<RowTask> tasks) {
    workers.forRanges(layout.grid.height(), (from, to) -> visit(from, to, tasks.get()));
  }

  /** The same as {@link #forEachRow}, but it finishes even if the workers are cancelled. */
  void forEachRowUncancellably(Workers workers, Supplier<RowTask> tasks) {
    long height = layout.grid.height();
    workers.run(
        UNCANCELLABLE_RANGES,
        range -> {
          int from = (int) (height * range / UNCANCELLABLE_RANGES);
          int to = (int) (height * (range + 1) / UNCANCELLABLE_RANGES);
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
