package org.pottsflow.potts;

import org.pottsflow.parallel.Workers;

/**
 * The costs and all the variables of scheme (6.5), in a few large flat arrays ("slabs"). Each slab
 * holds whole layers, as defined in {@link RowLayout}.
 */
final class SolverState {
  // Small enough to fit into a fragmented heap.
  private static final int SLAB_LENGTH = 16 << 20;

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
}
