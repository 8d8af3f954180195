package org.pottsflow.potts;

import java.util.Arrays;

/** A set of the small tiles that cover a grid, such as those that have not settled. */
final class TileSet {
  static final int WIDTH = 2 * RowLayout.LANES;
  static final int HEIGHT = 8;
  static final int DEPTH = 4;

  final int columns;
  final int rows;
  final int slices;
  private final RowLayout layout;
  private final boolean[] members;

  /** The set of all tiles. */
  TileSet(RowLayout layout) {
    this.layout = layout;
    columns = (layout.grid.width() + WIDTH - 1) / WIDTH;
    rows = (layout.grid.height() + HEIGHT - 1) / HEIGHT;
    slices = (layout.grid.depth() + DEPTH - 1) / DEPTH;
    members = new boolean[columns * rows * slices];
    Arrays.fill(members, true);
  }

  int tileCount() {
    return members.length;
  }

  /** The index of the first tile along the row of pixels at y and z. */
  int firstTile(int y, int z) {
    return (y / HEIGHT * slices + z / DEPTH) * columns;
  }

  boolean contains(int tile) {
    return members[tile];
  }

  void set(int tile, boolean member) {
    members[tile] = member;
  }

  /**
   * Divides the layers into parts with about as many members each: part i is the layers from {@code
   * starts[i]} up to {@code starts[i + 1]}.
   *
   * @return about how many pixels the members hold
   */
  long divide(int[] starts) {
    int parts = starts.length - 1;
    int height = layout.grid.height();
    long total = 0;
    for (int row = 0; row < rows; row++) {
      total += (long) countInRow(row) * Math.min(HEIGHT, height - row * HEIGHT);
    }
    long given = 0;
    int tiles = 0;
    for (int part = 1, y = 0; part < parts; part++) {
      for (; given < total * part / parts; y++) {
        tiles = y % HEIGHT == 0 ? countInRow(y / HEIGHT) : tiles;
        given += tiles;
      }
      starts[part] = y;
    }
    starts[parts] = height;
    return total * WIDTH * Math.min(DEPTH, layout.grid.depth());
  }

  private int countInRow(int row) {
    int count = 0;
    for (int tile = row * slices * columns; tile < (row + 1) * slices * columns; tile++) {
      count += members[tile] ? 1 : 0;
    }
    return count;
  }

  /**
   * Moves the span to the next run of members along a row, from the span's present end on.
   *
   * @return false if there is none
   */
  boolean nextRun(int firstTile, RowSpan span) {
    int column = (span.to + WIDTH - 1) / WIDTH;
    while (column < columns && !members[firstTile + column]) {
      column++;
    }
    if (column == columns) {
      return false;
    }
    span.from = column * WIDTH;
    while (column < columns && members[firstTile + column]) {
      column++;
    }
    span.to = Math.min(column * WIDTH, layout.paddedWidth);
    return true;
  }

  /** Becomes the other set and every tile that shares a side with one of its members. */
  void becomeNeighbourhoodOf(TileSet other) {
    boolean[] source = other.members;
    int layer = slices * columns;
    for (int row = 0, tile = 0; row < rows; row++) {
      for (int slice = 0; slice < slices; slice++) {
        for (int column = 0; column < columns; column++, tile++) {
          members[tile] =
              source[tile]
                  || (column > 0 && source[tile - 1])
                  || (column < columns - 1 && source[tile + 1])
                  || (slice > 0 && source[tile - columns])
                  || (slice < slices - 1 && source[tile + columns])
                  || (row > 0 && source[tile - layer])
                  || (row < rows - 1 && source[tile + layer]);
        }
      }
    }
  }
}
