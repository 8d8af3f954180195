package org.pottsflow.render;

import org.pottsflow.image.Grid;

/**
 * The part of a slice that a picture shows. Coordinates are the slice's as it faces the viewer,
 * where pixel (i, j) covers [i, i + 1) × [j, j + 1).
 *
 * @param x the coordinate at the picture's left edge; it may lie outside the image
 * @param y the coordinate at the picture's top edge
 * @param scaleX picture pixels for each image pixel along a row
 * @param width the picture's width
 * @param height the picture's height
 */
public record Viewport(
    double x,
    double y,
    double scaleX,
    double scaleY,
    int width,
    int height,
    int slice,
    Facing facing) {
  public Viewport {
    if (!(scaleX > 0 && scaleY > 0 && Double.isFinite(x + y + scaleX + scaleY))
        || width < 0
        || height < 0
        || slice < 0) {
      throw new IllegalArgumentException(
          "no viewport is %s x %s pixels at (%s, %s) in slice %s with scales %s and %s"
              .formatted(width, height, x, y, slice, scaleX, scaleY));
    }
  }

  /** A slice along z as it is stored, with square pixels. */
  public Viewport(double x, double y, double scale, int width, int height, int slice) {
    this(x, y, scale, scale, width, height, slice, Facing.STORED);
  }

  /** A whole slice, pixel for pixel. */
  public static Viewport whole(Grid grid, int slice) {
    return new Viewport(0, 0, 1, grid.width(), grid.height(), slice);
  }
}
