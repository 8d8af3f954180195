package org.pottsflow.gui.viewer;

import javafx.geometry.Point2D;

/**
 * The map between a pane's coordinates and the image's: pane = origin + scale · image.
 *
 * @param origin where the image's top left corner is in the pane
 */
public record ViewTransform(double scale, Point2D origin) {
  public ImagePoint toImage(Point2D point) {
    return new ImagePoint(
        (point.getX() - origin.getX()) / scale, (point.getY() - origin.getY()) / scale);
  }

  public Point2D toPane(ImagePoint point) {
    return origin.add(point.x() * scale, point.y() * scale);
  }
}
