package org.pottsflow.render;

import org.pottsflow.image.Anatomy;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Plane;
import org.pottsflow.image.Spacing;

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

  /** A whole slice, with so many of the picture's pixels for one unit. */
  public Viewport whole(int slice, double scale) {
    int width = (int) Math.max(1, Math.round(scale * width()));
    int height = (int) Math.max(1, Math.round(scale * height()));
    return new Viewport(
        0,
        0,
        (double) width / grid.length(facing.across()),
        (double) height / grid.length(facing.down()),
        width,
        height,
        slice,
        facing);
  }

  /** A whole slice, as large as fits within a width and a height. */
  public Viewport fitted(int slice, int width, int height) {
    return whole(slice, Math.min(width / width(), height / height()));
  }
}
