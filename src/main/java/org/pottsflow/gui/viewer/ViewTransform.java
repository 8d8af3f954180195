package org.pottsflow.gui.viewer;

import javafx.geometry.Point2D;

/**
 * The map between a pane's coordinates and a slice's.
 *
 * @param scale the pane's units for one of the section's
 * @param origin where the section's top left corner is in the pane
 */
public record ViewTransform(Section section, double scale, Point2D origin) {
  public ImagePoint toImage(Point2D point) {
    return section.pointAt(point.subtract(origin).multiply(1 / scale));
  }

  public Point2D toPane(ImagePoint point) {
    return origin.add(section.place(point).multiply(scale));
  }
}
