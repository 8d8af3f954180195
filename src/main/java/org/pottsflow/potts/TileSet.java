package org.pottsflow.potts;

import java.util.Arrays;
import org.pottsflow.parallel.Workers;

/**
 * A set of the small tiles that cover a grid, such as those that have not settled. A <em>strip</em>
 * is the tiles along one row of pixels. After a change, {@link #index} has to come before the
 * methods that walk the members.
 */
final class TileSet {
  static final int WIDTH = RowLayout.LANES;
  static final int HEIGHT = 8;
  static final int DEPTH = 4;

  private final int columns;
  private final int rows;
  private final int slices;
  private final RowLayout layout;

  /** 1 for a member, and otherwise 0. */
  private final byte[] members;

  /** The first column of each member, and where each strip's begin in that list. */
  private final int[] lefts;

  private final int[] firstLeft;

  /** The first and the end column of each run of members, likewise. */
  private final int[] runs;

  private final int[] firstRun;

  /** The set of all tiles. */
  TileSet(RowLayout layout) {
    this.layout = layout;
    columns = layout.paddedWidth / WIDTH;
    rows = (layout.grid.height() + HEIGHT - 1) / HEIGHT;
    slices = (layout.grid.depth() + DEPTH - 1) / DEPTH;
    members = new byte[columns * rows * slices];
    lefts = new int[members.length];
    runs = new int[members.length + rows * slices + 1];
    firstLeft = new int[rows * slices + 1];
    firstRun = new int[firstLeft.length];
    Arrays.fill(members, (byte) 1);
    index();
  }

  int tileCount() {
    return members.length;
  }

  int size() {
    return firstLeft[firstLeft.length - 1];
  }

  /** The index of the first tile along the row of pixels at y and z. */
  int firstTile(int y, int z) {
    return strip(y, z) * columns;
  }

  private int strip(int y, int z) {
    return y / HEIGHT * slices + z / DEPTH;
  }

  boolean contains(int tile) {
    return members[tile] != 0;
  }

  void set(int tile, boolean member) {
    members[tile] = (byte) (member ? 1 : 0);
  }

  void clear() {
    Arrays.fill(members, (byte) 0);
  }

  void add(TileSet other) {
    for (int tile = 0; tile < members.length; tile++) {
      members[tile] |= other.members[tile];
    }
  }

  /** Lists the members. */
  void index() {
    int count = 0;
    int bounds = 0;
    for (int strip = 0, tile = 0; strip < rows * slices; strip++) {
      int before = 0;
      // Without branches, which would be mispredicted at every boundary.
      for (int x = 0; x < layout.paddedWidth; x += WIDTH) {
        int member = members[tile++];
        lefts[count] = x;
        runs[bounds] = x;
        count += member;
        bounds += member ^ before;
        before = member;
      }
      if (before != 0) {
        runs[bounds++] = layout.paddedWidth;
      }
      firstLeft[strip + 1] = count;
      firstRun[strip + 1] = bounds;
    }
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
    for (int part = 1, y = 0; part < parts; part++) {
      for (; given < total * part / parts; y++) {
        given += countInRow(y / HEIGHT);
      }
      starts[part] = y;
    }
    starts[parts] = height;
    return total * WIDTH * Math.min(DEPTH, layout.grid.depth());
  }

  private int countInRow(int row) {
    return firstLeft[(row + 1) * slices] - firstLeft[row * slices];
  }

  /**
   * Makes a span the members along the row of pixels at y and z, and returns whether there are any.
   */
  boolean select(int y, int z, RowSpan span) {
    int strip = strip(y, z);
    span.cover(
        lefts, firstLeft[strip], firstLeft[strip + 1], runs, firstRun[strip], firstRun[strip + 1]);
    return firstRun[strip] < firstRun[strip + 1];
  }

  /** Visits the columns of each run of members along the row of pixels at y and z. */
  void forEachRun(int y, int z, Workers.RangeTask task) {
    int strip = strip(y, z);
    for (int k = firstRun[strip]; k < firstRun[strip + 1]; k += 2) {
      task.run(runs[k], Math.min(runs[k + 1], layout.grid.width()));
    }
  }

  /** Becomes the other set and every tile that shares a side with one of its members. */
  void becomeNeighbourhoodOf(TileSet other) {
    becomeWidened(other, 1);
    int layer = slices * columns;
    addShifted(other, 0, members.length, layer);
    for (int row = 0; slices > 1 && row < rows; row++) {
      addShifted(other, row * layer, (row + 1) * layer, columns);
    }
  }

  /**
   * Becomes the other set and the tile after each member; with {@code leftToo} 1, also the one
   * before.
   */
  void becomeWidened(TileSet other, int leftToo) {
    byte[] source = other.members;
    for (int end = columns; end <= source.length; end += columns) {
      int before = 0;
      for (int tile = end - columns; tile < end - 1; tile++) {
        members[tile] = (byte) (before | source[tile] | (source[tile + 1] & leftToo));
        before = source[tile];
      }
      members[end - 1] = (byte) (before | source[end - 1]);
    }
  }

  /** Within a range, adds the tiles that lie at a distance from one of the other set's. */
  private void addShifted(TileSet other, int from, int to, int distance) {
    for (int tile = from; tile < to - distance; tile++) {
      members[tile] = (byte) (members[tile] | other.members[tile + distance]);
      members[tile + distance] = (byte) (members[tile + distance] | other.members[tile]);
    }
  }
}
