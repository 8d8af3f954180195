package org.pottsflow.tiled;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.io.export.Export;
import org.pottsflow.io.export.TiledExports;
import org.pottsflow.segmentation.measure.RegionSums;
import org.pottsflow.segmentation.measure.Rings;

/**
 * Measures labels and objects tile by tile. It holds the sums of an object only until its last
 * tile.
 */
final class TiledTables {
  /** The sums of an object, and its first pixel, where its outer ring starts. */
  private static final class Open {
    final RegionSums sums;
    int x;
    int y = Integer.MAX_VALUE;

    Open(RegionSums sums) {
      this.sums = sums;
    }
  }

  private final Grid grid;
  private final int channels;
  private final List<Label> labels;
  private final Pieces pieces;
  private final int[] numberOfPiece;
  private final TiledExports exports;
  private final List<RegionSums> ofLabels;
  private final int[] objectCounts;
  private final Map<Integer, Open> open = new HashMap<>();
  private int piecesDone;

  TiledTables(
      Grid grid,
      int channels,
      List<Label> labels,
      Pieces pieces,
      int[] numberOfPiece,
      TiledExports exports) {
    this.grid = grid;
    this.channels = channels;
    this.labels = labels;
    this.pieces = pieces;
    this.numberOfPiece = numberOfPiece;
    this.exports = exports;
    ofLabels = labels.stream().map(label -> new RegionSums(grid, channels)).toList();
    objectCounts = new int[labels.size()];
  }

  /** Adds a tile, after those before it, and writes the rows of the objects that end in it. */
  void add(Box tile, Image image, byte[] slots, int[] numbers) {
    tile.forEachRow(
        (y, z) -> {
          int start = tile.index(tile.x(), y, z);
          int end = start + tile.width();
          for (int from = start, to = start + 1; from < end; from = to++) {
            while (to < end && slots[to] == slots[from] && numbers[to] == numbers[from]) {
              to++;
            }
            int x = tile.x() + from - start;
            if (slots[from] != 0 && exports.wants(Export.MEASUREMENTS)) {
              ofLabels.get(slots[from] - 1).add(image, tile, x, y, z, to - from);
            }
            if (numbers[from] != 0 && exports.wants(Export.OBJECTS)) {
              objectAt(numbers[from], x, y).add(image, tile, x, y, z, to - from);
            }
          }
        });
    while (piecesDone < pieces.countUpTo(tile)) {
      int piece = ++piecesDone;
      if (pieces.last(piece) == piece && numberOfPiece[piece] != 0) {
        complete(numberOfPiece[piece], pieces.slot(piece) - 1);
      }
    }
  }

  private RegionSums objectAt(int number, int x, int y) {
    Open object = open.computeIfAbsent(number, unseen -> new Open(new RegionSums(grid, channels)));
    if (y < object.y || (y == object.y && x < object.x)) {
      object.x = x;
      object.y = y;
    }
    return object.sums;
  }

  private void complete(int number, int label) {
    objectCounts[label]++;
    Open object = open.remove(number);
    if (object != null) {
      double perimeter =
          grid.isVolume()
              ? Double.NaN
              : Rings.length(
                  Rings.trace(
                      (x, y) -> numberOfPiece[pieces.store.at(x, y, 0)] == number,
                      object.x,
                      object.y),
                  grid.spacing());
      exports.addRow(Export.OBJECTS, object.sums.ofObject(labels.get(label), perimeter), number);
    }
  }

  /** Writes the rows of the labels. */
  void finish() {
    for (int label = 0; label < labels.size(); label++) {
      exports.addRow(
          Export.MEASUREMENTS, ofLabels.get(label).ofLabel(labels.get(label)), objectCounts[label]);
    }
  }
}
