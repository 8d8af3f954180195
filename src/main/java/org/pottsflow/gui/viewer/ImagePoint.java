package org.pottsflow.gui.viewer;

import org.pottsflow.image.Grid;

/** A position in image pixels. Pixel (i, j) covers [i, i + 1) × [j, j + 1). */
public record ImagePoint(double x, double y) {
  public int column() {
    return (int) Math.floor(x);
  }

  public int row() {
    return (int) Math.floor(y);
  }

  public boolean isInside(Grid grid) {
    return x >= 0 && y >= 0 && x < grid.width() && y < grid.height();
  }
}
