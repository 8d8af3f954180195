package org.pottsflow.render;

import org.pottsflow.image.Anatomy;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Plane;

/**
 * How a slice lies in a picture.
 *
 * @param across the grid's axis, 0 to 2, that runs along the picture's rows
 * @param down the axis that runs along its columns
 * @param mirrored whether the first voxel across is on the right
 * @param flipped whether the first voxel down is at the bottom
 */
public record Facing(int across, int down, boolean mirrored, boolean flipped) {
  public static final Facing STORED = of(Plane.XY);

  /** With u to the right and v downwards. */
  public static Facing of(Plane plane) {
    return new Facing(plane.u(), plane.v(), false, false);
  }

  /**
   * As radiologists view it: the head or the front at the top, and the right side or the front on
   * the left.
   */
  public static Facing of(Plane plane, Anatomy anatomy) {
    boolean turned = anatomy.bodyAxes().get(plane.u()) > anatomy.bodyAxes().get(plane.v());
    int across = turned ? plane.v() : plane.u();
    int down = turned ? plane.u() : plane.v();
    return new Facing(across, down, anatomy.forward().get(across), anatomy.forward().get(down));
  }

  public Plane plane() {
    return across + down == 1 ? Plane.XY : across + down == 2 ? Plane.XZ : Plane.YZ;
  }

  /** Where the picture's pixel at a column and a row of a slice lies in an array over the grid. */
  public int index(Grid grid, int column, int row, int slice) {
    return (mirrored ? grid.length(across) - 1 - column : column) * grid.stride(across)
        + (flipped ? grid.length(down) - 1 - row : row) * grid.stride(down)
        + slice * grid.stride(plane().normal());
  }
}
