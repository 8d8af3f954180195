package org.pottsflow.samples;

import java.util.List;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;

/** Paints seeds as smooth curves with a round tip. */
final class Brush {
  private static final int DABS_PER_SEGMENT = 400;

  private final Grid grid;
  private final List<Label> labels;
  private final double radius;
  private final byte[] slots;

  Brush(Grid grid, List<Label> labels, double radius) {
    this.grid = grid;
    this.labels = labels;
    this.radius = radius;
    this.slots = new byte[grid.size()];
  }

  /** A Catmull–Rom spline on slice z through the points x, y, x, y, and so on. */
  Brush stroke(Label label, int z, double... points) {
    byte slot = (byte) (labels.indexOf(label) + 1);
    for (int segment = 0; segment < points.length / 2 - 1; segment++) {
      for (int dab = 0; dab <= DABS_PER_SEGMENT; dab++) {
        double t = (double) dab / DABS_PER_SEGMENT;
        dab(spline(points, 0, segment, t), spline(points, 1, segment, t), z, slot);
      }
    }
    return this;
  }

  LabelMap seeds() {
    return new LabelMap(grid, labels, slots);
  }

  private static double spline(double[] points, int axis, int segment, double t) {
    double a = points[2 * Math.max(segment - 1, 0) + axis];
    double b = points[2 * segment + axis];
    double c = points[2 * segment + 2 + axis];
    double d = points[Math.min(2 * segment + 4, points.length - 2) + axis];
    return b + t / 2 * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
  }

  private void dab(double centreX, double centreY, int z, byte slot) {
    for (int y = (int) (centreY - radius); y <= centreY + radius; y++) {
      for (int x = (int) (centreX - radius); x <= centreX + radius; x++) {
        if (Math.hypot(x - centreX, y - centreY) <= radius) {
          slots[grid.index(x, y, z)] = slot;
        }
      }
    }
  }
}
