package org.pottsflow.mark;

import java.util.BitSet;
import java.util.function.IntConsumer;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Plane;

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

  public Mask intersection(Mask other) {
    return of(
        box.intersection(other.box), (x, y, z) -> contains(x, y, z) && other.contains(x, y, z));
  }

  public boolean contains(int x, int y, int z) {
    return box.contains(x, y, z) && bits.get(box.index(x, y, z));
  }

  public boolean isEmpty() {
    return bits.isEmpty();
  }

  /** Passes on the x of each of its voxels in a row. */
  public void forEachInRow(int y, int z, IntConsumer action) {
    if (box.contains(box.x(), y, z)) {
      int start = box.index(box.x(), y, z);
      for (int i = bits.nextSetBit(start);
          i >= 0 && i < start + box.width();
          i = bits.nextSetBit(i + 1)) {
        action.accept(box.x() + i - start);
      }
    }
  }

  /** Passes on where each of its voxels lies in an array over a grid that holds it. */
  public void forEachIndex(Grid grid, IntConsumer action) {
    box.forEachRow((y, z) -> forEachInRow(y, z, x -> action.accept(grid.index(x, y, z))));
  }
}
