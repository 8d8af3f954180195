package org.pottsflow.gui.viewer;

import java.util.stream.IntStream;
import javafx.geometry.Dimension2D;
import javafx.geometry.Point2D;
import org.pottsflow.image.Grid;
import org.pottsflow.render.Viewport;

/**
 * The part of a pane that the image covers, in screen pixels, and what it shows.
 *
 * @param grid the image's grid
 * @param left where that part begins in the pane
 */
public record Sampling(Grid grid, Viewport view, int left, int top) {
  static Sampling of(Grid grid, int z, ViewTransform transform, Dimension2D pane, double density) {
    double scale = transform.scale() * density;
    Point2D origin = transform.origin().multiply(density);
    int left = pixelAt(origin.getX(), pane.getWidth() * density);
    int top = pixelAt(origin.getY(), pane.getHeight() * density);
    int right = pixelAt(origin.getX() + scale * grid.width(), pane.getWidth() * density);
    int bottom = pixelAt(origin.getY() + scale * grid.height(), pane.getHeight() * density);
    double x = (left - origin.getX()) / scale;
    double y = (top - origin.getY()) / scale;
    int slice = Math.min(z, grid.depth() - 1);
    return new Sampling(
        grid, new Viewport(x, y, scale, right - left, bottom - top, slice), left, top);
  }

  /** For each column on screen, the column of {@code cells} when they are stretched over it. */
  public int[] columns(Grid cells) {
    return cellsAlong(view.x(), view.width(), grid.width(), cells.width());
  }

  public int[] rows(Grid cells) {
    return cellsAlong(view.y(), view.height(), grid.height(), cells.height());
  }

  int size() {
    return view.width() * view.height();
  }

  private int[] cellsAlong(double start, int count, int pixels, int cells) {
    double cellsPerPixel = (double) cells / pixels;
    return IntStream.range(0, count)
        .map(i -> Math.min(cells - 1, (int) ((start + (i + 0.5) / view.scale()) * cellsPerPixel)))
        .toArray();
  }

  /** The first screen pixel whose centre is at or after {@code edge}. */
  private static int pixelAt(double edge, double extent) {
    return (int) Math.max(0, Math.min(extent, Math.ceil(edge - 0.5)));
  }
}
