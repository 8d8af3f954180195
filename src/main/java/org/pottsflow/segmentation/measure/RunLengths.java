package org.pottsflow.segmentation.measure;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pottsflow.image.Grid;
import org.pottsflow.image.LabelMap;

/**
 * A run-length encoding of a label map: the runs of one slot within each row, numbered in the order
 * of the flat array. Work and memory then grow with the length of the boundaries, not the number of
 * voxels.
 */
final class RunLengths {
  private final LabelMap labels;

  // Both end with one more entry, so that each run and each row ends where the next begins.
  private final int[] starts;
  private final int[] firstOfRow;

  private final int[] parts;
  private final boolean numbered;

  RunLengths(LabelMap labels) {
    this(labels, new int[0], false);
  }

  /** A run also ends where its number in {@code parts} changes, unless that array is empty. */
  RunLengths(LabelMap labels, int[] parts, boolean numbered) {
    this.numbered = numbered;
    this.labels = labels;
    this.parts = parts;
    Grid grid = labels.grid();
    byte[] slots = labels.slots();
    int rows = grid.height() * grid.depth();
    firstOfRow = new int[rows + 1];
    IntStream.Builder found = IntStream.builder();
    int count = 0;
    for (int row = 0; row < rows; row++) {
      int rowStart = row * grid.width();
      for (int i = rowStart; i < rowStart + grid.width(); i++) {
        if (i == rowStart || !belongTogether(i, i - 1)) {
          found.add(i);
          count++;
        }
      }
      firstOfRow[row + 1] = count;
    }
    starts = found.add(slots.length).build().toArray();
  }

  LabelMap labels() {
    return labels;
  }

  /** Whether two voxels have the same label and the same part. */
  boolean belongTogether(int first, int second) {
    return labels.slots()[first] == labels.slots()[second]
        && (parts.length == 0 || parts[first] == parts[second]);
  }

  /** The objects that the labelled runs form. */
  ConnectedComponents objects() {
    return numbered
        ? ConnectedComponents.byNumber(this, run -> parts[starts[run]])
        : ConnectedComponents.connected(this, true);
  }

  int count() {
    return starts.length - 1;
  }

  /** The flat index of a run's first voxel. */
  int start(int run) {
    return starts[run];
  }

  /** The flat index after a run's last voxel. */
  int end(int run) {
    return starts[run + 1];
  }

  int slot(int run) {
    return labels.slots()[starts[run]];
  }

  /** The first run of a row, where rows are counted through all slices. */
  int firstOfRow(int row) {
    return firstOfRow[row];
  }

  /** The run that holds a flat index. */
  int at(int index) {
    int row = index / labels.grid().width();
    int found = Arrays.binarySearch(starts, firstOfRow[row], firstOfRow[row + 1], index);
    return found >= 0 ? found : -found - 2;
  }
}
