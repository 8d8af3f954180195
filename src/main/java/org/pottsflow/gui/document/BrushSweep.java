package org.pottsflow.gui.document;

import org.pottsflow.gui.viewer.ImagePoint;

/** What a round brush covers as it moves in a straight line on slice {@code z}. */
public record BrushSweep(ImagePoint from, ImagePoint to, int z, double diameter) {
  /** The pixels under both ends always count, so that the smallest brush leaves a mark too. */
  boolean covers(int column, int row) {
    return squaredDistance(column + 0.5, row + 0.5) <= diameter * diameter / 4
        || (column == from.column() && row == from.row())
        || (column == to.column() && row == to.row());
  }

  /** How far a point lies outside the brush's path; negative inside it. */
  double clearance(double x, double y) {
    return Math.sqrt(squaredDistance(x, y)) - diameter / 2;
  }

  private double squaredDistance(double x, double y) {
    double dx = to.x() - from.x();
    double dy = to.y() - from.y();
    double px = x - from.x();
    double py = y - from.y();
    double length = dx * dx + dy * dy;
    double along = px * dx + py * dy;
    double t = along <= 0 ? 0 : along >= length ? 1 : along / length;
    return (px - t * dx) * (px - t * dx) + (py - t * dy) * (py - t * dy);
  }
}
