package org.pottsflow.mark;

import static org.pottsflow.mark.Tile.SIDE;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Plane;

/**
 * Immutable seeds, held as the slots of a {@link LabelMap}. An edit shares every tile that it does
 * not touch with its predecessor. So undo keeps little more than the pixels that were overwritten,
 * and other threads can draw, save and solve a snapshot without a copy or a lock.
 */
public final class Seeds {

  private final Grid grid;
  private final int across;
  private final int down;
  private final Tile[] tiles;
  private final long used;

  /** Where strokes were painted; some of these may have been erased since. */
  private final Slices paintedOn;

  /** The last flat copy, for as long as a job holds it. */
  private volatile WeakReference<byte[]> flat = new WeakReference<>(null);

  private Seeds(Grid grid, Tile[] tiles, Slices paintedOn) {
    this.grid = grid;
    this.paintedOn = paintedOn;
    this.across = tilesAlong(grid.width());
    this.down = tilesAlong(grid.height());
    this.tiles = tiles;
    long union = 0;
    for (Tile tile : tiles) {
      union |= tile.used();
    }
    this.used = union;
  }

  public static Seeds empty(Grid grid) {
    Tile[] tiles = new Tile[tilesAlong(grid.width()) * tilesAlong(grid.height()) * grid.depth()];
    Arrays.fill(tiles, Tile.uniform(0));
    return new Seeds(grid, tiles, Slices.NONE);
  }

  public static Seeds of(LabelMap map) {
    Seeds blank = empty(map.grid());
    Tile[] tiles = blank.tiles.clone();
    byte[] slots = new byte[SIDE * SIDE];
    for (int index = 0; index < tiles.length; index++) {
      Arrays.fill(slots, (byte) 0);
      blank.forEachRow(
          index,
          (y, offset, length) -> System.arraycopy(map.slots(), offset, slots, y * SIDE, length));
      tiles[index] = Tile.of(slots);
    }
    Seeds unplaced = new Seeds(map.grid(), tiles, Slices.NONE);
    Seeds seeds = unplaced.paintedOn(unplaced.likelySlices());
    seeds.flat = new WeakReference<>(map.slots());
    return seeds;
  }

  /** A flat stroke lies on one slice of its own plane, and crosses many of the others'. */
  private Slices likelySlices() {
    Plane plane =
        Arrays.stream(Plane.values())
            .min(
                Comparator.comparingDouble(
                    one -> one == Plane.XY || grid.isVolume() ? shareSeeded(one) : 1))
            .orElseThrow();
    return Slices.NONE.with(plane, slicesWithSeeds(plane));
  }

  /** Among the slices from the first with seeds to the last, and one more on each side. */
  private double shareSeeded(Plane plane) {
    BitSet slices = slicesWithSeeds(plane);
    return slices.cardinality() / (slices.length() - slices.nextSetBit(0) + 2.0);
  }

  /** The same seeds, as if they had been painted on these slices. */
  public Seeds paintedOn(Slices slices) {
    Seeds seeds = new Seeds(grid, tiles, slices);
    seeds.flat = flat;
    return seeds;
  }

  /** The slices that were painted in their own plane's view, and still hold seeds. */
  public Slices paintedSlices() {
    Slices slices = paintedOn;
    for (Plane plane : Plane.values()) {
      BitSet left = slicesWithSeeds(plane);
      left.and(paintedOn.of(plane));
      slices = slices.with(plane, left);
    }
    return slices;
  }

  /** The image's size. Its spacing means nothing. */
  public Grid grid() {
    return grid;
  }

  /** A flat copy. It takes time in proportion to the image, so keep it off the JavaFX thread. */
  public LabelMap toMap(List<Label> labels) {
    byte[] slots = flat.get();
    if (slots == null) {
      slots = flatten();
      flat = new WeakReference<>(slots);
    }
    return new LabelMap(grid, labels, slots);
  }

  private byte[] flatten() {
    byte[] slots = new byte[grid.size()];
    for (int index = 0; index < tiles.length; index++) {
      Tile tile = tiles[index];
      if (tile.used() != 0) {
        forEachRow(index, (y, offset, length) -> tile.copyRow(y, slots, offset, length));
      }
    }
    return slots;
  }

  public int slotAt(int x, int y, int z) {
    return tiles[(z * down + y / SIDE) * across + x / SIDE].slotAt(x % SIDE, y % SIDE);
  }

  /** Whether a row may hold seeds; false only where it certainly has none. */
  public boolean mayHaveSeedsInRow(int y, int z) {
    int first = (z * down + y / SIDE) * across;
    return anyUsed(first, first + across);
  }

  /** The slices of a plane that hold seeds. */
  BitSet slicesWithSeeds(Plane plane) {
    BitSet slices = new BitSet();
    for (int index = 0; index < tiles.length; index++) {
      Tile tile = tiles[index];
      if (tile.used() != 0 && plane == Plane.XY) {
        slices.set(index / across / down);
      } else if (tile.used() != 0) {
        int first = SIDE * (plane == Plane.YZ ? index % across : index / across % down);
        BitSet.valueOf(new long[] {plane == Plane.YZ ? tile.columns() : tile.rows()}).stream()
            .forEach(k -> slices.set(first + k));
      }
    }
    return slices;
  }

  /** Whether a seed of a slot lies in a box and passes a test. */
  public boolean anyOf(int slot, Box box, Mask.VoxelTest test) {
    for (int z = box.z(); z < box.endZ(); z++) {
      for (int y = box.y(); y < box.endY(); y++) {
        for (int x = mayHaveSeedsInRow(y, z) ? box.x() : box.endX(); x < box.endX(); x++) {
          if (slotAt(x, y, z) == slot && test.test(x, y, z)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** The number of labels that have seeds. */
  public int usedCount() {
    return Long.bitCount(used);
  }

  /** Those of the labels that have seeds. */
  public List<Label> usedAmong(List<Label> labels) {
    return BitSet.valueOf(new long[] {used}).stream().mapToObj(labels::get).toList();
  }

  /** The same ids under another list of labels. A seed whose id is not in that list is dropped. */
  public Seeds relabelled(List<Label> from, List<Label> to) {
    return mapped(
        slot -> slot == 0 || slot > from.size() ? 0 : Label.slotOf(from.get(slot - 1).id(), to));
  }

  /** The number of labels that have seeds in any of these. */
  public static int usedCount(Stream<Seeds> all) {
    return Long.bitCount(all.mapToLong(seeds -> seeds.used).reduce(0, (a, b) -> a | b));
  }

  /** These seeds with every slot replaced as {@code change} says, or this object if none is. */
  public Seeds mapped(IntUnaryOperator change) {
    byte[] table = table(change);
    return changedTo(
        Arrays.stream(tiles).map(tile -> tile.mapped(table)).toArray(Tile[]::new), paintedOn);
  }

  /** As {@link #mapped}, but only for the voxels of a footprint. */
  public Seeds painted(Footprint footprint, IntUnaryOperator change) {
    byte[] table = table(change);
    Tile[] next = tiles.clone();
    Box bounds = footprint.bounds(grid);
    for (int z = bounds.z(); bounds.voxels() > 0 && z < bounds.endZ(); z++) {
      for (int top = bounds.y() / SIDE * SIDE; top < bounds.endY(); top += SIDE) {
        for (int left = bounds.x() / SIDE * SIDE; left < bounds.endX(); left += SIDE) {
          int index = (z * down + top / SIDE) * across + left / SIDE;
          Box part = new Box(left, top, z, SIDE, SIDE, 1).intersection(bounds);
          Footprint.Cover cover = footprint.over(part);
          if (cover == Footprint.Cover.ALL && part.size() == SIDE * SIDE) {
            next[index] = tiles[index].mapped(table);
          } else if (cover != Footprint.Cover.NONE) {
            next[index] = tiles[index].mappedUnder(footprint, part, table);
          }
        }
      }
    }
    return changedTo(
        next,
        Plane.ofFlat(bounds)
            .filter(plane -> table[0] != 0)
            .map(plane -> paintedOn.with(plane, bounds.first(plane.normal()), true))
            .orElse(paintedOn));
  }

  private Seeds changedTo(Tile[] next, Slices slices) {
    return Arrays.equals(next, tiles) ? this : new Seeds(grid, next, slices);
  }

  private boolean anyUsed(int from, int to) {
    for (int index = from; index < to; index++) {
      if (tiles[index].used() != 0) {
        return true;
      }
    }
    return false;
  }

  private void forEachRow(int tile, RowVisitor visitor) {
    int left = tile % across * SIDE;
    int top = tile / across % down * SIDE;
    int z = tile / across / down;
    for (int y = 0; y < Math.min(SIDE, grid.height() - top); y++) {
      visitor.visit(y, grid.index(left, top + y, z), Math.min(SIDE, grid.width() - left));
    }
  }

  private static byte[] table(IntUnaryOperator change) {
    byte[] table = new byte[Label.MAX_COUNT + 1];
    for (int slot = 0; slot < table.length; slot++) {
      table[slot] = (byte) change.applyAsInt(slot);
    }
    return table;
  }

  private static int tilesAlong(int pixels) {
    return (pixels + SIDE - 1) / SIDE;
  }

  /** Receives row {@code y} of a tile, with its place and length in a flat array. */
  private interface RowVisitor {
    void visit(int y, int offset, int length);
  }
}
