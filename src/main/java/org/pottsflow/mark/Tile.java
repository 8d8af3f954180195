package org.pottsflow.mark;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pottsflow.image.Box;
import org.pottsflow.image.Label;

/** An immutable square of seeds. Tiles that hold one slot throughout are shared. */
final class Tile {
  static final int SIDE = 64;

  private static final List<Tile> UNIFORM =
      IntStream.rangeClosed(0, Label.MAX_COUNT).mapToObj(Tile::filled).toList();

  private final byte[] slots;
  private final long used;
  private final long columns;
  private final long rows;
  private final boolean uniform;

  private Tile(byte[] slots, boolean uniform) {
    this.slots = slots;
    this.uniform = uniform;
    long labels = 0;
    long inColumns = 0;
    long inRows = 0;
    for (int i = 0; i < slots.length; i++) {
      if (slots[i] != 0) {
        labels |= 1L << (slots[i] - 1);
        inColumns |= 1L << (i % SIDE);
        inRows |= 1L << (i / SIDE);
      }
    }
    used = labels;
    columns = inColumns;
    rows = inRows;
  }

  static Tile uniform(int slot) {
    return UNIFORM.get(slot);
  }

  /** A tile with a copy of {@code slots}, which run row by row. */
  static Tile of(byte[] slots) {
    return Arrays.equals(slots, uniform(slots[0]).slots)
        ? uniform(slots[0])
        : new Tile(slots.clone(), false);
  }

  /** One bit for each label that it holds: the lowest for slot 1. */
  long used() {
    return used;
  }

  /** One bit for each column that holds a seed. */
  long columns() {
    return columns;
  }

  long rows() {
    return rows;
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

  /**
   * As {@link #mapped}, but only under a footprint, within the {@code part} of the image that lies
   * in this tile.
   */
  Tile mappedUnder(Footprint footprint, Box part, byte[] table) {
    byte[] next = slots.clone();
    part.forEachRow(
        (y, z) -> {
          for (int x = part.x(), i = y % SIDE * SIDE + x % SIDE; x < part.endX(); x++, i++) {
            if (footprint.covers(x, y, z)) {
              next[i] = table[slots[i]];
            }
          }
        });
    return changedTo(next);
  }

  private Tile changedTo(byte[] next) {
    return Arrays.equals(next, slots) ? this : of(next);
  }

  private static Tile filled(int slot) {
    byte[] slots = new byte[SIDE * SIDE];
    Arrays.fill(slots, (byte) slot);
    return new Tile(slots, true);
  }
}
