package org.pottsflow.gui.viewer;

import javafx.geometry.Point2D;
import org.pottsflow.image.Anatomy;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Plane;
import org.pottsflow.image.Spacing;
import org.pottsflow.render.Facing;

/**
 * The slices of one plane as a pane shows them. Lengths are in units of the shorter side of a pixel
 * along x and y, so that everything keeps its true proportions.
 */
public record Section(Grid grid, Facing facing) {
  /** A calibration in mixed units must not shrink an axis to nothing. */
  private static final double MOST_ELONGATED = 200;

  /** A scan that knows its orientation is turned as radiologists view it. */
  public static Section of(Image image, Plane plane) {
    return new Section(
        image.grid(),
        Anatomy.of(image)
            .filter(known -> image.grid().isVolume())
            .map(anatomy -> Facing.of(plane, anatomy))
            .orElse(Facing.of(plane)));
  }

  public Plane plane() {
    return facing.plane();
  }

  /** The length of a voxel along an axis. */
  public double voxelLength(int axis) {
    Spacing h = grid.spacing();
    return Math.max(
        1 / MOST_ELONGATED, Math.min(MOST_ELONGATED, h.along(axis) / Math.min(h.x(), h.y())));
  }

  public double width() {
    return extent(facing.across());
  }

  public double height() {
    return extent(facing.down());
  }

  /** The length of the whole image along an axis. */
  public double extent(int axis) {
    return grid.length(axis) * voxelLength(axis);
  }

  /** How far a point is from the left and the top edge. */
  Point2D place(ImagePoint point) {
    return new Point2D(
        reflect(
            point.along(plane(), facing.across()) * voxelLength(facing.across()),
            width(),
            facing.mirrored()),
        reflect(
            point.along(plane(), facing.down()) * voxelLength(facing.down()),
            height(),
            facing.flipped()));
  }

  ImagePoint pointAt(Point2D place) {
    double across =
        reflect(place.getX(), width(), facing.mirrored()) / voxelLength(facing.across());
    double down = reflect(place.getY(), height(), facing.flipped()) / voxelLength(facing.down());
    return facing.across() == plane().u()
        ? new ImagePoint(across, down)
        : new ImagePoint(down, across);
  }

  private static double reflect(double position, double length, boolean reversed) {
    return reversed ? length - position : position;
  }
}
