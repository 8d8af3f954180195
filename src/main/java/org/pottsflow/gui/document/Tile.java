package org.pottsflow.gui.document;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Label;

/** An immutable square of seeds. Tiles that hold one slot throughout are shared. */
final class Tile {
  static final int SIDE = 64;

  private static final List<Tile> UNIFORM =
      IntStream.rangeClosed(0, Label.MAX_COUNT).mapToObj(Tile::filled).toList();

  private final byte[] slots;
  private final long used;
  private final boolean uniform;

  private Tile(byte[] slots, long used, boolean uniform) {
    this.slots = slots;
    this.used = used;
    this.uniform = uniform;
  }

  static Tile uniform(int slot) {
    return UNIFORM.get(slot);
  }

  /** Takes over {@code slots}, which run row by row. */
  static Tile of(byte[] slots) {
    if (Arrays.equals(slots, uniform(slots[0]).slots)) {
      return uniform(slots[0]);
    }
    long used = 0;
    for (byte slot : slots) {
      used |= bit(slot);
    }
    return new Tile(slots, used, false);
  }

  /** The bit that stands for a slot in {@link #used()}. Slot 0, no label, has none. */
  private static long bit(int slot) {
    return slot == 0 ? 0 : 1L << (slot - 1);
  }

  long used() {
    return used;
  }

  int slotAt(int x, int y) {
    return slots[y * SIDE + x];
  }

  void copyRow(int y, byte[] target, int offset, int length) {
    System.arraycopy(slots, y * SIDE, target, offset, length);
  }

  /** This tile with each slot k replaced by {@code table[k]}. */
  Tile mapped(byte[] table) {
    if (uniform) {
      return uniform(table[slots[0]]);
    }
    byte[] next = new byte[slots.length];
    for (int i = 0; i < next.length; i++) {
      next[i] = table[slots[i]];
    }
    return changedTo(next);
  }

  /** As {@link #mapped}, but only under the brush, for a tile at (left, top) in {@code grid}. */
  Tile mappedUnder(BrushSweep sweep, byte[] table, int left, int top, Grid grid) {
    int width = Math.min(SIDE, grid.width() - left);
    int height = Math.min(SIDE, grid.height() - top);
    byte[] next = slots.clone();
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        if (sweep.covers(left + x, top + y)) {
          next[y * SIDE + x] = table[slots[y * SIDE + x]];
        }
      }
    }
    return changedTo(next);
  }

  private Tile changedTo(byte[] next) {
    return Arrays.equals(next, slots) ? this : of(next);
  }

  private static Tile filled(int slot) {
    byte[] slots = new byte[SIDE * SIDE];
    Arrays.fill(slots, (byte) slot);
    return new Tile(slots, bit(slot), true);
  }
}
