package org.pottsflow.image;

import java.util.ArrayList;
import java.util.List;

/** A box of voxels within a grid, from its first voxel on. It may be empty. */
public record Box(int x, int y, int z, int width, int height, int depth) {
  public Box {
    if (x < 0
        || y < 0
        || z < 0
        || width < 0
        || height < 0
        || depth < 0
        || x + width < 0
        || y + height < 0
        || z + depth < 0) {
      throw new IllegalArgumentException(
          "a region's corner and size must be 0 or more, but were "
              + List.of(x, y, z, width, height, depth));
    }
  }

  public static Box of(Grid grid) {
    return new Box(0, 0, 0, grid.width(), grid.height(), grid.depth());
  }

  /** The one voxel at a flat index of a grid. */
  public static Box ofVoxel(Grid grid, int index) {
    return new Box(
        index % grid.width(),
        index / grid.width() % grid.height(),
        index / grid.sliceSize(),
        1,
        1,
        1);
  }

  /** The box of at most this size, within a grid, whose middle is nearest to a voxel. */
  public static Box around(int x, int y, int z, Grid size, Grid grid) {
    int width = Math.min(size.width(), grid.width());
    int height = Math.min(size.height(), grid.height());
    int depth = Math.min(size.depth(), grid.depth());
    return new Box(
        start(x, width, grid.width()),
        start(y, height, grid.height()),
        start(z, depth, grid.depth()),
        width,
        height,
        depth);
  }

  private static int start(int middle, int length, int limit) {
    return Math.max(0, Math.min(limit - length, middle - length / 2));
  }

  /**
   * The box from a first x, y and z to those after the last. It is empty where they are out of
   * order.
   */
  public static Box between(int[] from, int[] to) {
    return new Box(
        from[0],
        from[1],
        from[2],
        Math.max(0, to[0] - from[0]),
        Math.max(0, to[1] - from[1]),
        Math.max(0, to[2] - from[2]));
  }

  /** The first voxel along x, y or z, which are the axes 0, 1 and 2. */
  public int first(int axis) {
    return axis == 0 ? x : axis == 1 ? y : z;
  }

  public int length(int axis) {
    return axis == 0 ? width : axis == 1 ? height : depth;
  }

  /** The column after the last. */
  public int endX() {
    return x + width;
  }

  public int endY() {
    return y + height;
  }

  public int endZ() {
    return z + depth;
  }

  public long voxels() {
    return (long) width * height * depth;
  }

  /** The length of an array over the box. */
  public int size() {
    return Math.toIntExact(voxels());
  }

  /** Where a voxel of the grid lies in an array over the box. */
  public int index(int atX, int atY, int atZ) {
    return ((atZ - z) * height + atY - y) * width + atX - x;
  }

  public boolean contains(int atX, int atY, int atZ) {
    return atX >= x && atX < endX() && atY >= y && atY < endY() && atZ >= z && atZ < endZ();
  }

  /** The box as a grid of its own. */
  public Grid grid(Spacing spacing) {
    return new Grid(width, height, depth, spacing);
  }

  /** The place in the grid of this box, which is counted from another one's corner. */
  public Box outOf(Box outer) {
    return new Box(x + outer.x, y + outer.y, z + outer.z, width, height, depth);
  }

  /** The same box, counted from the corner of one that holds it. */
  public Box in(Box outer) {
    return new Box(x - outer.x, y - outer.y, z - outer.z, width, height, depth);
  }

  /** The smallest box that holds both. */
  public Box union(Box other) {
    return between(
        new int[] {Math.min(x, other.x), Math.min(y, other.y), Math.min(z, other.z)},
        new int[] {
          Math.max(endX(), other.endX()),
          Math.max(endY(), other.endY()),
          Math.max(endZ(), other.endZ())
        });
  }

  public Box intersection(Box other) {
    int fromX = Math.max(x, other.x);
    int fromY = Math.max(y, other.y);
    int fromZ = Math.max(z, other.z);
    return new Box(
        fromX,
        fromY,
        fromZ,
        Math.max(0, Math.min(endX(), other.endX()) - fromX),
        Math.max(0, Math.min(endY(), other.endY()) - fromY),
        Math.max(0, Math.min(endZ(), other.endZ()) - fromZ));
  }

  /** The box with margins along x and y, and along z, as far as they lie within a grid. */
  public Box grown(int margin, int marginZ, Grid grid) {
    int fromX = Math.max(0, x - margin);
    int fromY = Math.max(0, y - margin);
    int fromZ = Math.max(0, z - marginZ);
    return new Box(
            fromX,
            fromY,
            fromZ,
            endX() + margin - fromX,
            endY() + margin - fromY,
            endZ() + marginZ - fromZ)
        .intersection(of(grid));
  }

  /**
   * The layer of voxels just before the box along an axis, 0 to 2. It is empty at the grid's
   * border.
   */
  public Box layerBefore(int axis) {
    return switch (axis) {
      case 0 -> new Box(Math.max(0, x - 1), y, z, Math.min(x, 1), height, depth);
      case 1 -> new Box(x, Math.max(0, y - 1), z, width, Math.min(y, 1), depth);
      default -> new Box(x, y, Math.max(0, z - 1), width, height, Math.min(z, 1));
    };
  }

  /** The box cut into pieces of at most this size, along x, then y, then z. */
  public List<Box> cut(int side, int slices) {
    List<Box> pieces = new ArrayList<>();
    for (int atZ = z; atZ < endZ(); atZ += slices) {
      for (int atY = y; atY < endY(); atY += side) {
        for (int atX = x; atX < endX(); atX += side) {
          pieces.add(
              new Box(
                  atX,
                  atY,
                  atZ,
                  Math.min(side, endX() - atX),
                  Math.min(side, endY() - atY),
                  Math.min(slices, endZ() - atZ)));
        }
      }
    }
    return pieces;
  }

  /** Work on the row of a box at y and z. */
  @FunctionalInterface
  public interface RowAction {
    void run(int y, int z);
  }

  public void forEachRow(RowAction action) {
    for (int atZ = z; width > 0 && atZ < endZ(); atZ++) {
      for (int atY = y; atY < endY(); atY++) {
        action.run(atY, atZ);
      }
    }
  }

  /**
   * Copies the voxels that two boxes share from an array over this one to an array over the other,
   * and returns that.
   */
  public <A> A copy(A values, Box other, A target) {
    Box shared = intersection(other);
    shared.forEachRow(
        (atY, atZ) ->
            System.arraycopy(
                values,
                index(shared.x, atY, atZ),
                target,
                other.index(shared.x, atY, atZ),
                shared.width));
    return target;
  }

  /** The size and the place for a message, such as "96 x 64 at 10, 20". */
  public String describe() {
    return grid(Spacing.PIXELS).describe()
        + " at "
        + x
        + ", "
        + y
        + (depth == 1 && z == 0 ? "" : ", " + z);
  }
}
