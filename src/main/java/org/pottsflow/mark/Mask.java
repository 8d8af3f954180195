package org.pottsflow.mark;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.IntConsumer;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Plane;
import org.pottsflow.image.Spacing;

/**
 * A set of voxels.
 *
 * @param bits one for each voxel of the box; nobody writes to them once the mask exists
 */
public record Mask(Box box, BitSet bits) {
  /** Something about the voxel at x, y and z. */
  @FunctionalInterface
  public interface VoxelTest {
    boolean test(int x, int y, int z);
  }

  private static final int[][] SIDES = {
    {-1, 0, 0}, {1, 0, 0}, {0, -1, 0}, {0, 1, 0}, {0, 0, -1}, {0, 0, 1}
  };

  /** The steps along y and z to the rows that touch a run, and how far beyond its ends to look. */
  private static final int[][] ROWS_BESIDE = {
    {0, 0, 1}, {-1, 0, 0}, {1, 0, 0}, {0, -1, 0}, {0, 1, 0}
  };

  public Mask {
    if (bits.length() > box.voxels()) {
      throw new IllegalArgumentException("a mask does not fit " + box.describe());
    }
  }

  /** The voxels of a box that pass a test. */
  public static Mask of(Box box, VoxelTest inside) {
    BitSet bits = new BitSet(box.size());
    box.forEachRow(
        (y, z) -> {
          for (int x = box.x(); x < box.endX(); x++) {
            if (inside.test(x, y, z)) {
              bits.set(box.index(x, y, z));
            }
          }
        });
    return new Mask(box, bits);
  }

  /** The voxels of a grid with these flat indices, in the smallest box that holds them. */
  public static Mask ofIndices(Grid grid, BitSet indices) {
    int[] from = {grid.width(), grid.height(), grid.depth()};
    int[] to = new int[3];
    indices.stream()
        .forEach(
            i -> {
              for (int axis = 0; axis < 3; axis++) {
                int at = i / grid.stride(axis) % grid.length(axis);
                from[axis] = Math.min(from[axis], at);
                to[axis] = Math.max(to[axis], at + 1);
              }
            });
    return of(Box.between(from, to), (x, y, z) -> indices.get(grid.index(x, y, z)));
  }

  /** The voxels of a grid that some footprints cover. */
  public static Mask under(List<? extends Footprint> footprints, Grid grid) {
    Box box =
        footprints.stream()
            .map(one -> one.bounds(grid))
            .filter(bounds -> bounds.voxels() > 0)
            .reduce(Box::union)
            .orElse(new Box(0, 0, 0, 0, 0, 0));
    BitSet bits = new BitSet();
    for (Footprint footprint : footprints) {
      Mask own = of(footprint.bounds(grid), footprint::covers);
      own.box.forEachRow((y, z) -> own.forEachInRow(y, z, x -> bits.set(box.index(x, y, z))));
    }
    return new Mask(box, bits);
  }

  /**
   * This flat mask, with x and y as u and v, on the slices from {@code first} to before {@code
   * end}.
   */
  public Mask extruded(Plane plane, int first, int end) {
    Box placed =
        Box.between(plane.voxel(box.x(), box.y(), first), plane.voxel(box.endX(), box.endY(), end));
    return placed.length(plane.normal()) == 1
        ? new Mask(placed, bits)
        : of(placed, (x, y, z) -> contains(plane.u() == 0 ? x : y, plane.v() == 1 ? y : z, 0));
  }

  /**
   * A mask within this one's box, and those of these voxels that pass a test and are joined to it
   * by their sides, in the smallest box that holds them.
   */
  public Mask joinedTo(Mask start, VoxelTest open) {
    BitSet reached = new BitSet();
    Deque<int[]> spans = new ArrayDeque<>();
    start.box.forEachRow((y, z) -> start.forEachInRow(y, z, x -> reached.set(box.index(x, y, z))));
    start.box.forEachRow(
        (y, z) -> start.forEachInRow(y, z, x -> spans.add(new int[] {x, x + 1, y, z})));
    VoxelTest free =
        (x, y, z) -> contains(x, y, z) && !reached.get(box.index(x, y, z)) && open.test(x, y, z);
    Box bounds = start.box;
    while (!spans.isEmpty()) {
      int[] span = spans.remove();
      for (int[] step : ROWS_BESIDE) {
        int y = span[2] + step[0];
        int z = span[3] + step[1];
        for (int x = span[0] - step[2]; x < span[1] + step[2]; x++) {
          if (free.test(x, y, z)) {
            int from = x;
            while (free.test(from - 1, y, z)) {
              from--;
            }
            while (free.test(x + 1, y, z)) {
              x++;
            }
            reached.set(box.index(from, y, z), box.index(x, y, z) + 1);
            spans.add(new int[] {from, x + 1, y, z});
            bounds = bounds.union(new Box(from, y, z, x + 1 - from, 1, 1));
          }
        }
      }
    }
    return new Mask(box, reached).within(bounds);
  }

  /** Its sets of voxels that are joined by their sides. */
  public List<Mask> pieces() {
    List<Mask> pieces = new ArrayList<>();
    BitSet left = (BitSet) bits.clone();
    for (int first = left.nextSetBit(0); first >= 0; first = left.nextSetBit(first)) {
      Box at = Box.ofVoxel(box.grid(Spacing.PIXELS), first);
      Mask piece =
          joinedTo(
              of(
                  new Box(box.x() + at.x(), box.y() + at.y(), box.z() + at.z(), 1, 1, 1),
                  (x, y, z) -> true),
              (x, y, z) -> true);
      left.andNot(piece.within(box).bits);
      pieces.add(piece);
    }
    return pieces;
  }

  /** Passes on the flat index of the voxel beyond each side of its outline, within a grid. */
  public void forEachBeside(Grid grid, IntConsumer action) {
    Box all = Box.of(grid);
    box.forEachRow(
        (y, z) ->
            forEachInRow(
                y,
                z,
                x -> {
                  for (int[] side : SIDES) {
                    if (!contains(x + side[0], y + side[1], z + side[2])
                        && all.contains(x + side[0], y + side[1], z + side[2])) {
                      action.accept(grid.index(x + side[0], y + side[1], z + side[2]));
                    }
                  }
                }));
  }

  /** The same voxels, as far as they lie in another box. */
  public Mask within(Box other) {
    BitSet moved = new BitSet();
    Box shared = box.intersection(other);
    shared.forEachRow(
        (y, z) -> {
          int start = box.index(shared.x(), y, z);
          int target = other.index(shared.x(), y, z);
          BitSet row = bits.get(start, start + shared.width());
          for (int from = row.nextSetBit(0); from >= 0; ) {
            int to = row.nextClearBit(from);
            moved.set(target + from, target + to);
            from = row.nextSetBit(to);
          }
        });
    return new Mask(other, moved);
  }

  /** Its voxels that lie on none of some slices. */
  public Mask without(Plane plane, BitSet slices) {
    return slices
            .get(box.first(plane.normal()), box.first(plane.normal()) + box.length(plane.normal()))
            .isEmpty()
        ? this
        : of(
            box,
            (x, y, z) ->
                contains(x, y, z)
                    && !slices.get(plane == Plane.XY ? z : plane == Plane.XZ ? y : x));
  }

  public Mask intersection(Mask other) {
    return of(
        box.intersection(other.box), (x, y, z) -> contains(x, y, z) && other.contains(x, y, z));
  }

  public boolean contains(int x, int y, int z) {
    return box.contains(x, y, z) && bits.get(box.index(x, y, z));
  }

  public int size() {
    return bits.cardinality();
  }

  public boolean isEmpty() {
    return bits.isEmpty();
  }

  /** Passes on the x of each of its voxels in a row. */
  public void forEachInRow(int y, int z, IntConsumer action) {
    if (box.contains(box.x(), y, z)) {
      int start = box.index(box.x(), y, z);
      bits.get(start, start + box.width()).stream().forEach(i -> action.accept(box.x() + i));
    }
  }

  /** Passes on where each of its voxels lies in an array over a grid that holds it. */
  public void forEachIndex(Grid grid, IntConsumer action) {
    box.forEachRow((y, z) -> forEachInRow(y, z, x -> action.accept(grid.index(x, y, z))));
  }
}
