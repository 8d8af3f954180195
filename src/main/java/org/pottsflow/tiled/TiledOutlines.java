package org.pottsflow.tiled;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Label;
import org.pottsflow.segmentation.measure.Outline;
import org.pottsflow.segmentation.measure.Rings;

/**
 * Traces the outlines of objects tile by tile. It holds the starts of a piece's rings only until
 * its last tile.
 */
final class TiledOutlines {
  /**
   * Every ring passes up the left side of some pixels. These are the topmost of each such stretch.
   */
  private record Open(int number, int slice, SortedSet<Long> starts) {}

  private final Pieces flat;
  private final List<Label> labels;
  private final Grid grid;
  private final Consumer<Outline> outlines;
  private final Map<Integer, Open> open = new HashMap<>();

  private int piecesDone;

  /** The objects of {@code flat} are the pieces that the true ones have in one slice. */
  TiledOutlines(Pieces flat, List<Label> labels, Grid grid, Consumer<Outline> outlines) {
    this.flat = flat;
    this.labels = labels;
    this.grid = grid;
    this.outlines = outlines;
  }

  /**
   * Adds a tile with each voxel's object, after the tiles before it, and writes the pieces that end
   * in it.
   */
  void add(Box tile, int[] numbers) {
    Box window = tile.grown(1, 0, grid);
    int[] pieces = flat.store.read(window);
    Arrays.setAll(pieces, i -> flat.last(pieces[i]));
    tile.forEachRow(
        (y, z) -> {
          for (int x = tile.x(); x < tile.endX(); x++) {
            int at = window.index(x, y, z);
            int piece = pieces[at];
            boolean leftSide = piece != 0 && (x == 0 || pieces[at - 1] != piece);
            int above = at - window.width();
            if (leftSide
                && !(y > 0 && pieces[above] == piece && (x == 0 || pieces[above - 1] != piece))) {
              int number = numbers[tile.index(x, y, z)];
              open.computeIfAbsent(piece, unseen -> new Open(number, z, new TreeSet<>()))
                  .starts
                  .add(key(x, y));
            }
          }
        });
    while (piecesDone < flat.countUpTo(tile)) {
      Open complete = open.remove(++piecesDone);
      if (complete != null) {
        outlines.accept(trace(piecesDone, complete));
      }
    }
  }

  private long key(int x, int y) {
    return (long) y * grid.width() + x;
  }

  /** The first start in reading order is on the outer ring. */
  private Outline trace(int piece, Open starts) {
    Rings.Piece pixels =
        new Rings.Piece() {
          @Override
          public boolean contains(int x, int y) {
            return flat.last(flat.store.at(x, y, starts.slice)) == piece;
          }

          @Override
          public void passLeftOf(int x, int y) {
            starts.starts.remove(key(x, y));
          }
        };
    List<int[]> rings = new ArrayList<>();
    while (!starts.starts.isEmpty()) {
      long first = starts.starts.first();
      rings.add(Rings.trace(pixels, (int) (first % grid.width()), (int) (first / grid.width())));
    }
    return new Outline(labels.get(flat.slot(piece) - 1), starts.number, starts.slice, rings);
  }
}
