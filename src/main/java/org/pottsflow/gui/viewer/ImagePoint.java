package org.pottsflow.gui.viewer;

import org.pottsflow.image.Grid;
import org.pottsflow.image.Plane;

/**
 * A position on a slice, in pixels: x is its plane's u, and y its v. Pixel (i, j) covers [i, i + 1)
 * × [j, j + 1).
 */
public record ImagePoint(double x, double y) {
  public int column() {
    return (int) Math.floor(x);
  }

  public int row() {
    return (int) Math.floor(y);
  }

  /** The coordinate along one of the two axes of a plane. */
  double along(Plane plane, int axis) {
    return axis == plane.u() ? x : y;
  }

  public boolean isInside(Grid grid) {
    return x >= 0 && y >= 0 && x < grid.width() && y < grid.height();
  }
}
