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

  /** The length of the outer ring. */
  double perimeter(Spacing spacing) {
    return Rings.length(rings.get(0), spacing);
  }
}
