package org.pottsflow.gui.viewer;

import javafx.geometry.Dimension2D;
import javafx.geometry.Point2D;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.render.Facing;
import org.pottsflow.render.Lookup;
import org.pottsflow.render.Viewport;

/**
 * The part of a pane that the image covers, in screen pixels, and what it shows.
 *
 * @param grid the image's grid
 * @param left where that part begins in the pane
 */
public record Sampling(Grid grid, Viewport view, int left, int top) {
  static Sampling of(
      Grid grid, int slice, ViewTransform transform, Dimension2D pane, double density) {
    Facing facing = transform.section().facing();
    double scaleX = transform.scale() * density * transform.section().voxelLength(facing.across());
    double scaleY = transform.scale() * density * transform.section().voxelLength(facing.down());
    Point2D origin = transform.origin().multiply(density);
    int left = pixelAt(origin.getX(), pane.getWidth() * density);
    int top = pixelAt(origin.getY(), pane.getHeight() * density);
    int right =
        pixelAt(origin.getX() + scaleX * grid.length(facing.across()), pane.getWidth() * density);
    int bottom =
        pixelAt(origin.getY() + scaleY * grid.length(facing.down()), pane.getHeight() * density);
    return new Sampling(
        grid,
        new Viewport(
            (left - origin.getX()) / scaleX,
            (top - origin.getY()) / scaleY,
            scaleX,
            scaleY,
            right - left,
            bottom - top,
            Math.min(slice, grid.length(facing.plane().normal()) - 1),
            facing),
        left,
        top);
  }

  /** The voxels of {@code cells}, stretched over the image, that the pixels on screen show. */
  public Lookup lookup(Grid cells) {
    return new Lookup(view, grid, cells, 0);
  }

  /** The voxels of a slice along z that are on screen. */
  public Box visible() {
    return Box.between(
            new int[] {(int) Math.max(0, view.x()), (int) Math.max(0, view.y()), view.slice()},
            new int[] {
              (int) Math.ceil(view.x() + view.width() / view.scaleX()),
              (int) Math.ceil(view.y() + view.height() / view.scaleY()),
              view.slice() + 1
            })
        .intersection(Box.of(grid));
  }

  int size() {
    return view.width() * view.height();
  }

  /** The first screen pixel whose centre is at or after {@code edge}. */
  static int pixelAt(double edge, double extent) {
    return (int) Math.max(0, Math.min(extent, Math.ceil(edge - 0.5)));
  }
}
