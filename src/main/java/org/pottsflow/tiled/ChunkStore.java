package org.pottsflow.tiled;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Heap;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.ScratchFile;

/**
 * A whole number for each voxel of a large image, kept in a scratch file as run-length encoded
 * squares. It starts as zeros.
 */
final class ChunkStore {
  private static final int CACHED_CHUNKS = 32;
  private static final int RUN_BYTES = Integer.BYTES + Character.BYTES;

  private final ScratchFile file;
  private final Box all;
  private final int side;
  private final int across;
  private final int down;
  private final long[] offsets;
  private final int[] runCounts;

  // A chunk's place in the cache follows from its index, so neighbours seldom displace each other.
  private final int[][] cached = new int[CACHED_CHUNKS][];
  private final int[] cachedIndex = new int[CACHED_CHUNKS];

  /** {@code side} is at most 256. */
  ChunkStore(ScratchFile file, Grid grid, int side) {
    this.file = file;
    this.side = side;
    all = Box.of(grid);
    across = ((grid.width() - 1) / side + 1) | 1;
    down = (grid.height() - 1) / side + 1;
    long count = (long) across * down * grid.depth();
    Heap.require(
        count * (Long.BYTES + Integer.BYTES), "the index of " + grid.describe() + " pixels");
    offsets = new long[Math.toIntExact(count)];
    runCounts = new int[offsets.length];
    Arrays.fill(cachedIndex, -1);
  }

  /** The values as they are now. The file only grows, so later writes leave them as they are. */
  ChunkStore snapshot() {
    ChunkStore copy = new ChunkStore(file, all.grid(Spacing.PIXELS), side);
    System.arraycopy(offsets, 0, copy.offsets, 0, offsets.length);
    System.arraycopy(runCounts, 0, copy.runCounts, 0, runCounts.length);
    return copy;
  }

  void write(Box box, byte[] slots) {
    int[] values = new int[slots.length];
    Arrays.setAll(values, i -> slots[i]);
    write(box, values);
  }

  /** Stores the values of a box that consists of whole chunks. */
  void write(Box box, int[] values) {
    int[] square = new int[side * side];
    ByteBuffer runs = ByteBuffer.allocate(RUN_BYTES * square.length);
    for (Box part : box.cut(side, 1)) {
      box.copy(values, new Box(part.x(), part.y(), part.z(), side, side, 1), square);
      runs.clear();
      for (int from = 0, to = 1; from < square.length; from = to++) {
        while (to < square.length && square[to] == square[from]) {
          to++;
        }
        runs.putInt(square[from]).putChar((char) (to - from - 1));
      }
      int index = indexOf(part.x(), part.y(), part.z());
      offsets[index] = file.size();
      runCounts[index] = runs.position() / RUN_BYTES;
      file.append(runs.array(), runs.position());
      cachedIndex[index % CACHED_CHUNKS] = -1;
    }
  }

  int[] read(Box box) {
    int[] values = new int[box.size()];
    for (int z = box.z(); values.length > 0 && z < box.endZ(); z++) {
      for (int y = box.y() / side * side; y < box.endY(); y += side) {
        for (int x = box.x() / side * side; x < box.endX(); x += side) {
          new Box(x, y, z, side, side, 1).copy(chunk(indexOf(x, y, z)), box, values);
        }
      }
    }
    return values;
  }

  /** A box of a store that holds slots, as labels. */
  LabelMap read(Box box, Spacing spacing, List<Label> labels) {
    int[] values = read(box);
    byte[] slots = new byte[values.length];
    for (int i = 0; i < slots.length; i++) {
      slots[i] = (byte) values[i];
    }
    return new LabelMap(box.grid(spacing), labels, slots);
  }

  /** One voxel's value, or 0 beyond the image. */
  int at(int x, int y, int z) {
    return all.contains(x, y, z) ? chunk(indexOf(x, y, z))[y % side * side + x % side] : 0;
  }

  private int indexOf(int x, int y, int z) {
    return (z * down + y / side) * across + x / side;
  }

  private int[] chunk(int index) {
    int place = index % CACHED_CHUNKS;
    if (cachedIndex[place] != index) {
      ByteBuffer runs = ByteBuffer.allocate(RUN_BYTES * runCounts[index]);
      file.read(offsets[index], runs.array());
      int[] square = new int[side * side];
      for (int from = 0; runs.hasRemaining(); ) {
        int value = runs.getInt();
        int to = from + runs.getChar() + 1;
        Arrays.fill(square, from, to, value);
        from = to;
      }
      cached[place] = square;
      cachedIndex[place] = index;
    }
    return cached[place];
  }
}
