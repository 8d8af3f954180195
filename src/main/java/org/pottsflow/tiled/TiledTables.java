package org.pottsflow.tiled;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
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
import org.pottsflow.segmentation.measure.Surfaces;

/**
 * Measures labels and objects tile by tile. It holds the sums of an object only until its last
 * tile.
 */
final class TiledTables {
  /** The sums of an object, and its first pixel, where its outer ring starts. */
  private static final class Open {
    final RegionSums sums;
    double surface;
    int x;
    int y = Integer.MAX_VALUE;

    Open(RegionSums sums) {
      this.sums = sums;
    }
  }

  private final Grid grid;
  private final Image sample;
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
      Image sample,
      List<Label> labels,
      Pieces pieces,
      int[] numberOfPiece,
      TiledExports exports) {
    this.grid = grid;
    this.sample = sample;
    this.labels = labels;
    this.pieces = pieces;
    this.numberOfPiece = numberOfPiece;
    this.exports = exports;
    ofLabels = labels.stream().map(label -> newSums()).toList();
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
    if (grid.isVolume() && exports.wants(Export.OBJECTS)) {
      addSurfaces(tile);
    }
    while (piecesDone < pieces.countUpTo(tile)) {
      int piece = ++piecesDone;
      if (pieces.last(piece) == piece && numberOfPiece[piece] != 0) {
        complete(numberOfPiece[piece], pieces.slot(piece) - 1);
      }
    }
  }

  private RegionSums newSums() {
    return new RegionSums(grid, sample.voxelShape(), sample.channelCount());
  }

  private void addSurfaces(Box tile) {
    Box window = tile.grown(Surfaces.REACH, Surfaces.REACH, grid);
    int[] numbers = pieces.store.read(window);
    Arrays.setAll(numbers, i -> numberOfPiece[numbers[i]]);
    new Surfaces(numbers, window, sample.voxelShape())
        .measure(tile, (number, area) -> requireNonNull(open.get(number)).surface += area);
  }

  private RegionSums objectAt(int number, int x, int y) {
    Open object = open.computeIfAbsent(number, unseen -> new Open(newSums()));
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
      double boundary =
          grid.isVolume()
              ? object.surface
              : Rings.length(
                  Rings.trace(
                      (x, y) -> numberOfPiece[pieces.store.at(x, y, 0)] == number,
                      object.x,
                      object.y),
                  grid.spacing());
      exports.addRow(Export.OBJECTS, object.sums.ofObject(labels.get(label), boundary), number);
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
