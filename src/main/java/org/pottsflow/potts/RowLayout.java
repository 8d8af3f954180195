package org.pottsflow.potts;

import org.pottsflow.image.Grid;
import org.pottsflow.image.Spacing;

/**
 * Where each variable lies within a row of the solver's memory.
 *
 * <p>Everything about one row of pixels is contiguous, as planes of {@link #stride} floats: p_s, μ,
 * and for each label u, p, ρ and the components of q. A <em>layer</em> is all the rows with one y,
 * so a flat image and a volume are both swept along y.
 *
 * <p>Two labels can be held as a <em>pair</em>, in the planes of one: see {@link ScalarPair}.
 *
 * <p>Kernels work on whole vectors, so each plane is padded. A padding pixel has μ = ρ = 0 and its
 * u on the first label, which is a fixed point. A plane's last float is always padding; it serves
 * as the zero flow into the first column of the plane after it.
 */
final class RowLayout {
  /** Floats in the widest vector, and in one cache line. */
  static final int LANES = 16;

  /**
   * Floats from the start of an array to its first cache line, where the array itself starts one.
   * Aligned vectors save a quarter of the time; results do not depend on them.
   */
  static final int ALIGNMENT = 12;

  /** From this length on an array starts a region of the launcher's heap, and so a cache line. */
  static final int ALIGNED_LENGTH = 1 << 18;

  final Grid grid;

  /** The labels that have planes, which is one for a pair. */
  final int labels;

  final boolean pair;
  final boolean volume;
  final int paddedWidth;
  final int stride;
  final int rowLength;

  /** The factors 1/h of the differences along each axis. */
  final float weightX;

  final float weightY;
  final float weightZ;

  private final int labelLength;

  /** The layout for a problem's labels. The published scheme keeps both of two labels. */
  static RowLayout of(Grid grid, int labels, boolean plain) {
    return labels == 2 && !plain
        ? new RowLayout(grid, 1, true)
        : new RowLayout(grid, labels, false);
  }

  private RowLayout(Grid grid, int labels, boolean pair) {
    this.grid = grid;
    this.labels = labels;
    this.pair = pair;
    volume = grid.isVolume();
    paddedWidth = Math.floorDiv(grid.width() + LANES - 1, LANES) * LANES;
    // An odd number of cache lines keeps the planes from competing for the same cache sets.
    stride = ((grid.width() / LANES + 1) | 1) * LANES;
    labelLength = (volume ? 6 : 5) * stride;
    rowLength = 2 * stride + labels * labelLength;
    Spacing h = grid.relativeSpacing();
    weightX = (float) (1 / h.x());
    weightY = (float) (1 / h.y());
    weightZ = (float) (1 / h.z());
  }

  /** The same labels on another grid. */
  RowLayout on(Grid other) {
    return new RowLayout(other, labels, pair);
  }

  /** The number of labels m of the problem. */
  int labelCount() {
    return pair ? 2 : labels;
  }

  /** The floats in one layer, which may be more than an array can hold. */
  long layerLength() {
    return (2L + labels * (volume ? 6L : 5L)) * stride * grid.depth();
  }

  long bytes() {
    return Float.BYTES * layerLength() * grid.height();
  }

  int sourceFlow() {
    return 0;
  }

  int boundaryWeight() {
    return stride;
  }

  int labelling(int label) {
    return 2 * stride + label * labelLength;
  }

  int sinkFlow(int label) {
    return labelling(label) + stride;
  }

  int cost(int label) {
    return labelling(label) + 2 * stride;
  }

  int flowY(int label) {
    return labelling(label) + 3 * stride;
  }

  int flowX(int label) {
    return labelling(label) + 4 * stride;
  }

  /** Only a volume has this plane. */
  int flowZ(int label) {
    return labelling(label) + 5 * stride;
  }

  /** The component of q along x, y or z: axis 0, 1 or 2. */
  int flow(int label, int axis) {
    return axis == 0 ? flowX(label) : axis == 1 ? flowY(label) : flowZ(label);
  }
}
