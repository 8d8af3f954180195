package org.pottsflow.tiled;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Heap;
import org.pottsflow.segmentation.measure.ObjectMap;

/**
 * The objects of an image that is not in memory. Each tile's part of an object is a piece, and
 * pieces that meet at a seam are joined.
 *
 * <p>Pieces are numbered from 1 in the order of the tiles. An object is known by its last piece, so
 * it is complete once that piece's tile has been seen.
 */
final class Pieces {
  private static final int BYTES_OF_PIECE = Integer.BYTES + Long.BYTES + 1;

  /** Each voxel's piece, or 0. */
  final ChunkStore store;

  private final Grid grid;
  private final Map<Box, Integer> lastOfTile = new HashMap<>();
  private int[] later = {0};
  private long[] voxels = {0};
  private byte[] slots = {0};
  private final BitSet onBorder = new BitSet();
  private int count;

  Pieces(ChunkStore store, Grid grid) {
    this.grid = grid;
    this.store = store;
  }

  /**
   * Adds a tile, after those before it, from the objects of a window that has a margin around it.
   */
  void add(Box tile, Box window, ObjectMap objects) {
    int[] numbers = objects.numbers();
    byte[] ownSlots = objects.labels().slots();
    int[] pieceOf = new int[Arrays.stream(numbers).max().orElseThrow() + 1];
    int[] pieces = new int[tile.size()];
    tile.forEachRow(
        (y, z) -> {
          int from = window.index(tile.x(), y, z);
          int to = tile.index(tile.x(), y, z);
          for (int x = 0; x < tile.width(); x++) {
            int number = numbers[from + x];
            if (number != 0) {
              pieceOf[number] = pieceOf[number] == 0 ? create(ownSlots[from + x]) : pieceOf[number];
              pieces[to + x] = pieceOf[number];
              voxels[pieceOf[number]]++;
              if (grid.touchesBorder(tile.x() + x, y, z, 1)) {
                onBorder.set(pieceOf[number]);
              }
            }
          }
        });
    for (int axis = 0; axis < 3; axis++) {
      joinAcross(axis, tile, window, numbers, pieceOf);
    }
    store.write(tile, pieces);
    lastOfTile.put(tile, count);
  }

  private void joinAcross(int axis, Box tile, Box window, int[] numbers, int[] pieceOf) {
    Box seam = tile.layerBefore(axis);
    int[] theirs = store.read(seam);
    int stride = axis == 0 ? 1 : axis == 1 ? window.width() : window.width() * window.height();
    seam.forEachRow(
        (y, z) -> {
          for (int x = seam.x(); x < seam.endX(); x++) {
            int outside = window.index(x, y, z);
            if (numbers[outside] != 0 && numbers[outside] == numbers[outside + stride]) {
              join(theirs[seam.index(x, y, z)], pieceOf[numbers[outside]]);
            }
          }
        });
  }

  private int create(byte slot) {
    if (++count == later.length) {
      // While they grow, the old arrays and the new ones are both there.
      Heap.require(3L * BYTES_OF_PIECE * count, "keeping track of more than " + count + " objects");
      later = Arrays.copyOf(later, 2 * count);
      voxels = Arrays.copyOf(voxels, 2 * count);
      slots = Arrays.copyOf(slots, 2 * count);
    }
    later[count] = count;
    slots[count] = slot;
    return count;
  }

  private void join(int first, int second) {
    int earlier = Math.min(last(first), last(second));
    int last = Math.max(last(first), last(second));
    if (earlier != last) {
      later[earlier] = last;
      voxels[last] += voxels[earlier];
      onBorder.set(last, onBorder.get(last) || onBorder.get(earlier));
    }
  }

  int count() {
    return count;
  }

  /** The number of pieces in a tile and in those before it. */
  int countUpTo(Box tile) {
    return requireNonNull(lastOfTile.get(tile));
  }

  /** The last piece of a piece's object. For 0 it is 0. */
  int last(int piece) {
    int last = piece;
    while (later[last] != last) {
      later[last] = later[later[last]];
      last = later[last];
    }
    return last;
  }

  /** The voxels of a piece's whole object. */
  long voxelsOfObject(int piece) {
    return voxels[last(piece)];
  }

  boolean touchesBorder(int piece) {
    return onBorder.get(last(piece));
  }

  byte slot(int piece) {
    return slots[piece];
  }
}
