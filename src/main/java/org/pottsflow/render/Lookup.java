package org.pottsflow.render;

import java.util.Arrays;
import org.pottsflow.image.Grid;

/**
 * Which voxel of a grid each pixel of a picture shows, for the pixels that lie on the image. The
 * grid may be coarser than the image's; it is stretched over it.
 */
public final class Lookup {
  private final Facing facing;
  private final int[] columns;
  private final int[] rows;
  private final int slice;
  private final Grid cells;

  /**
   * With {@code margin} more pixels on each side, which show the nearest voxel where they are
   * beyond the image.
   */
  public Lookup(Viewport view, Grid image, Grid cells, int margin) {
    this.cells = cells;
    facing = view.facing();
    columns = ViewportAxis.horizontal(view, image).nearest(cells.length(facing.across()), margin);
    rows = ViewportAxis.vertical(view, image).nearest(cells.length(facing.down()), margin);
    int normal = facing.plane().normal();
    slice = ViewportAxis.cellOf(view.slice(), image.length(normal), cells.length(normal));
  }

  public int width() {
    return columns.length;
  }

  public int height() {
    return rows.length;
  }

  /** The x, y or z of the voxel that a pixel shows. */
  public int coordinate(int axis, int column, int row) {
    return axis == facing.across() ? columns[column] : axis == facing.down() ? rows[row] : slice;
  }

  /** For each column, what it adds to a {@link #rowStart} in an array over the grid. */
  public int[] columnOffsets() {
    int stride = cells.stride(facing.across());
    return Arrays.stream(columns).map(column -> column * stride).toArray();
  }

  public int rowStart(int row) {
    return rows[row] * cells.stride(facing.down()) + slice * cells.stride(facing.plane().normal());
  }
}
