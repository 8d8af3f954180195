package org.pottsflow.segmentation.measure;

import java.util.List;
import org.pottsflow.image.Label;
import org.pottsflow.image.Spacing;

/**
 * One connected piece of an object in one slice, as a valid polygon along the pixels' sides.
 *
 * @param object the object's number, from 1, as in {@link Measurements#ofObjects}
 * @param rings the outer ring, then the holes. Each is x, y, x, y, … of its corners, without the
 *     first one again; the outer one has a positive signed area, and a hole a negative one.
 */
public record Outline(Label label, int object, int slice, List<int[]> rings) {
  public Outline {
    rings = List.copyOf(rings);
  }

  /**
   * The length of the outer ring, as ImageJ measures a traced one: each corner is cut off by a
   * diagonal, but only every other one along a staircase of single pixels.
   */
  double perimeter(Spacing spacing) {
    int[] ring = rings.get(0);
    double cut = spacing.x() + spacing.y() - Math.hypot(spacing.x(), spacing.y());
    double length = 0;
    boolean wasCut = false;
    for (int i = 0; i < ring.length; i += 2) {
      int before = (i + ring.length - 2) % ring.length;
      int dx = Math.abs(ring[i] - ring[before]);
      int dy = Math.abs(ring[i + 1] - ring[before + 1]);
      wasCut = dx + dy > 1 || !wasCut;
      length += dx * spacing.x() + dy * spacing.y() - (wasCut ? cut : 0);
    }
    return length;
  }
}
