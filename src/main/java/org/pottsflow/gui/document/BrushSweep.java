package org.pottsflow.gui.document;

import org.pottsflow.gui.viewer.ImagePoint;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Plane;
import org.pottsflow.mark.Footprint;
import org.pottsflow.render.Section;

/**
 * What a brush covers as it moves in a straight line on a slice.
 *
 * @param radiusU its radius in pixels along the plane's u, which differs from that along v where
 *     pixels are not square
 */
public record BrushSweep(
    Plane plane, int slice, ImagePoint from, ImagePoint to, double radiusU, double radiusV)
    implements Footprint {
  /**
   * A brush that looks round, with a diameter in the section's units. It is at least one voxel
   * thick each way, so that it leaves no gaps on thick slices.
   */
  public static BrushSweep round(
      Section section, int slice, ImagePoint from, ImagePoint to, double diameter) {
    Plane plane = section.plane();
    return new BrushSweep(
        plane,
        slice,
        from,
        to,
        Math.max(1, diameter / section.voxelLength(plane.u())) / 2,
        Math.max(1, diameter / section.voxelLength(plane.v())) / 2);
  }

  /** The same on {@link Plane#XY}, moved by so many voxels. */
  BrushSweep moved(int x, int y, int z) {
    return new BrushSweep(
        plane,
        slice + z,
        new ImagePoint(from.x() + x, from.y() + y),
        new ImagePoint(to.x() + x, to.y() + y),
        radiusU,
        radiusV);
  }

  @Override
  public Box bounds(Grid grid) {
    return Box.between(
            plane.voxel(
                (int) Math.max(0, Math.min(from.x(), to.x()) - radiusU),
                (int) Math.max(0, Math.min(from.y(), to.y()) - radiusV),
                slice),
            plane.voxel(
                (int) (Math.max(from.x(), to.x()) + radiusU + 1),
                (int) (Math.max(from.y(), to.y()) + radiusV + 1),
                slice + 1))
        .intersection(Box.of(grid));
  }

  /** The pixels under both ends always count, so that the smallest brush leaves a mark too. */
  @Override
  public boolean covers(int x, int y, int z) {
    int column = plane.u() == 0 ? x : y;
    int row = plane.v() == 1 ? y : z;
    return squaredRadii(column + 0.5, row + 0.5) <= 1
        || (column == from.column() && row == from.row())
        || (column == to.column() && row == to.row());
  }

  @Override
  public Cover over(Box box) {
    double halfU = box.length(plane.u()) / 2.0;
    double halfV = box.length(plane.v()) / 2.0;
    double beyond =
        Math.sqrt(squaredRadii(box.first(plane.u()) + halfU, box.first(plane.v()) + halfV)) - 1;
    double reach = Math.hypot(halfU / radiusU, halfV / radiusV);
    return beyond < -reach ? Cover.ALL : beyond > reach ? Cover.NONE : Cover.SOME;
  }

  /** The square of a point's distance from the brush's path, in radii. */
  private double squaredRadii(double u, double v) {
    double dx = (to.x() - from.x()) / radiusU;
    double dy = (to.y() - from.y()) / radiusV;
    double px = (u - from.x()) / radiusU;
    double py = (v - from.y()) / radiusV;
    double length = dx * dx + dy * dy;
    double along = px * dx + py * dy;
    double t = along <= 0 ? 0 : along >= length ? 1 : along / length;
    return (px - t * dx) * (px - t * dx) + (py - t * dy) * (py - t * dy);
  }
}
