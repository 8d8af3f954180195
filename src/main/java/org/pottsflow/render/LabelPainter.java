package org.pottsflow.render;

import java.util.stream.IntStream;
import org.pottsflow.image.Grid;
import org.pottsflow.image.LabelMap;

/** Blends a label map, stretched over an image, into the picture of a viewport. */
final class LabelPainter {
  private final Viewport view;
  private final ViewportAxis horizontal;
  private final ViewportAxis vertical;
  private final byte[] slots;

  // Both have one more entry at each end, so that an outline does not depend on where the view
  // ends.
  private final int[] columns;
  private final int[] rowStarts;

  LabelPainter(Viewport view, Grid image, LabelMap labels) {

    this.view = view;
    horizontal = ViewportAxis.horizontal(view, image);
    vertical = ViewportAxis.vertical(view, image);
    slots = labels.slots();
    Lookup lookup = new Lookup(view, image, labels.grid(), 1);
    columns = lookup.columnOffsets();
    rowStarts = IntStream.range(0, lookup.height()).map(lookup::rowStart).toArray();
  }

  /** Multiplies all four components by {@code share} / 256. */
  static int scaled(int argb, int share) {
    int redBlue = (argb & 0xFF00FF) * share;
    int alphaGreen = (argb >>> 8 & 0xFF00FF) * share;
    return (redBlue >>> 8 & 0xFF00FF) | (alphaGreen & 0xFF00FF00);
  }

  /** Paints each slot in its premultiplied colour; 0 leaves the picture as it is. */
  void paint(int[] colorBySlot, boolean outlinesOnly, int[] argb) {
    for (int y = 0; y < vertical.count(); y++) {
      int offset = (vertical.first() + y) * view.width() + horizontal.first();
      paintRow(y + 1, colorBySlot, outlinesOnly, argb, offset);
    }
  }

  private void paintRow(int row, int[] colorBySlot, boolean outlinesOnly, int[] argb, int offset) {
    int start = rowStarts[row];
    for (int column = 1; column < columns.length - 1; column++) {
      int slot = slots[start + columns[column]];
      int color = colorBySlot[slot];
      if (color != 0 && (!outlinesOnly || isBorder(column, row, slot))) {
        int at = offset + column - 1;
        argb[at] = color + scaled(argb[at], 256 - (color >>> 24));
      }
    }
  }

  private boolean isBorder(int column, int row, int slot) {
    return slots[rowStarts[row] + columns[column - 1]] != slot
        || slots[rowStarts[row] + columns[column + 1]] != slot
        || slots[rowStarts[row - 1] + columns[column]] != slot
        || slots[rowStarts[row + 1] + columns[column]] != slot;
  }
}
