package org.pottsflow.potts;

import java.util.Arrays;

/**
 * The tiles' columns in one row that a thread is working on, and that thread's scratch memory. The
 * span's owner sets the position, and a {@link Kernel} computes on it.
 */
final class RowSpan {
  final RowLayout layout;

  /** Planes of {@link RowLayout#stride} floats, at the offsets below. */
  final float[] scratch;

  /** 1/h_x, and 0 from the last column on, across which the gradient is zero. */
  final int columnWeight;

  /** Planes for the kernel's intermediate values. The float before {@link #third} is spare. */
  final int first;

  final int second;
  final int third;
  final int fourth;

  /**
   * The columns are {@code column(lefts, i)} for i in [from, to). One loop over these is quickest
   * for vectors.
   */
  int[] lefts = {};

  int from;
  int to;

  /** They are also [runs[k], runs[k + 1]) for every second k in [firstRun, endRun). */
  int[] runs = {};

  int firstRun;
  int endRun;

  float[] row;
  int rowAt;

  /** The row at y + 1, or at y − 1 when measuring; the row itself where there is none. */
  float[] neighbour;

  int neighbourAt;

  /** The row at z + 1, or at z − 1 when measuring, in the array {@link #row}; or the row itself. */
  int sliceNeighbourAt;

  /** When measuring: 1 if there is a row at y − 1, and at z − 1; otherwise 0. */
  float aboveWeight;

  float frontWeight;

  // Keeps two threads' spans, which are written for every row, out of one cache line.
  @SuppressWarnings({"unused", "MultiVariableDeclaration"})
  private long pad0, pad1, pad2, pad3, pad4, pad5, pad6, pad7;

  /** Takes {@link #scratchLength} floats of {@code scratch}, from {@code start} on. */
  RowSpan(RowLayout layout, int ownerPlanes, float[] scratch, int start) {
    this.layout = layout;
    this.scratch = scratch;
    columnWeight = start;
    first = columnWeight + layout.stride;
    second = first + layout.stride;
    third = second + layout.stride;
    fourth = third + layout.stride;
    Arrays.fill(scratch, start, start + scratchLength(layout, ownerPlanes), 0);
    Arrays.fill(scratch, columnWeight, columnWeight + layout.grid.width() - 1, layout.weightX);
    row = scratch;
    neighbour = scratch;
  }

  /** A span over all columns, with scratch memory of its own. */
  static RowSpan ofWholeRows(RowLayout layout, int ownerPlanes) {
    RowSpan span =
        new RowSpan(layout, ownerPlanes, new float[scratchLength(layout, ownerPlanes)], 0);
    int[] lefts = new int[layout.paddedWidth / TileSet.WIDTH];
    Arrays.setAll(lefts, tile -> tile * TileSet.WIDTH);
    span.cover(lefts, 0, lefts.length, new int[] {0, layout.paddedWidth}, 0, 2);
    return span;
  }

  /** Takes a range of a list of tiles, and the same as a range of a list of runs. */
  void cover(
      int[] allLefts, int firstTile, int endTile, int[] allRuns, int firstBound, int endBound) {
    // Storing a reference costs the collector's barrier.
    if (lefts != allLefts) {
      lefts = allLefts;
      runs = allRuns;
    }
    from = firstTile * TileSet.WIDTH;
    to = endTile * TileSet.WIDTH;
    firstRun = firstBound;
    endRun = endBound;
  }

  static int column(int[] lefts, int index) {
    return lefts[index >> 4] + (index & (TileSet.WIDTH - 1));
  }

  /** Fills the span's columns of a scratch plane. */
  void fill(int plane, float value) {
    for (int k = firstRun; k < endRun; k += 2) {
      Arrays.fill(scratch, plane + runs[k], plane + runs[k + 1], value);
    }
  }

  /** The floats of the span's own planes, its owner's, and a spare one to read past the last. */
  static int scratchLength(RowLayout layout, int ownerPlanes) {
    return (6 + ownerPlanes) * layout.stride;
  }

  /**
   * Reads one float from each cache line of the span's part of a row, in the order of memory. The
   * processor's own prefetching falls behind a kernel that reads many short planes at once.
   */
  void prefetch(float[] array, int at) {
    int bits = 0;
    for (int plane = at; plane < at + layout.rowLength; plane += layout.stride) {
      for (int tile = from / TileSet.WIDTH; tile < to / TileSet.WIDTH; tile++) {
        bits |= Float.floatToRawIntBits(array[plane + lefts[tile]]);
      }
    }
    scratch[first] = bits; // Or the compiler would drop the reads.
  }

  /** The offset in {@link #scratch} of one of the owner's planes. */
  int ownerPlane(int plane) {
    return fourth + (1 + plane) * layout.stride;
  }

  /** Zeroes the first {@link RowLayout#LANES} floats of the fourth plane, for {@link #change}. */
  void clearChange() {
    for (int lane = 0; lane < RowLayout.LANES; lane++) {
      scratch[fourth + lane] = 0;
    }
  }

  /**
   * Where a kernel adds the squared change of u at a column. The sums are then the same for every
   * length of vector.
   */
  int changeAt(int x) {
    return fourth + (x & (RowLayout.LANES - 1));
  }

  /** The sum of what was added at {@link #changeAt}. */
  double change() {
    float even = 0;
    float odd = 0;
    for (int lane = fourth; lane < fourth + RowLayout.LANES; lane += 2) {
      even += scratch[lane];
      odd += scratch[lane + 1];
    }
    return even + odd;
  }
}
