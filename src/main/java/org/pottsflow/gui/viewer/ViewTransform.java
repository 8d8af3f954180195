package org.pottsflow.gui.viewer;

import javafx.geometry.Point2D;
import org.pottsflow.render.Facing;
import org.pottsflow.render.Section;

/**
 * The map between a pane's coordinates and a slice's.
 *
 * @param scale the pane's units for one of the section's
 * @param origin where the section's top left corner is in the pane
 */
public record ViewTransform(Section section, double scale, Point2D origin) {
  public ImagePoint toImage(Point2D point) {
    return pointAt(point.subtract(origin).multiply(1 / scale));
  }

  public Point2D toPane(ImagePoint point) {
    return origin.add(place(section, point).multiply(scale));
  }

  /** How far a point is from a section's left and top edge. */
  static Point2D place(Section section, ImagePoint point) {
    Facing facing = section.facing();
    return new Point2D(
        reflect(
            point.along(section.plane(), facing.across()) * section.voxelLength(facing.across()),
            section.width(),
            facing.mirrored()),
        reflect(
            point.along(section.plane(), facing.down()) * section.voxelLength(facing.down()),
            section.height(),
            facing.flipped()));
  }

  private ImagePoint pointAt(Point2D place) {
    Facing facing = section.facing();
    double across =
        reflect(place.getX(), section.width(), facing.mirrored())
            / section.voxelLength(facing.across());
    double down =
        reflect(place.getY(), section.height(), facing.flipped())
            / section.voxelLength(facing.down());
    return facing.across() == section.plane().u()
        ? new ImagePoint(across, down)
        : new ImagePoint(down, across);
  }

  private static double reflect(double position, double length, boolean reversed) {
    return reversed ? length - position : position;
  }
}
