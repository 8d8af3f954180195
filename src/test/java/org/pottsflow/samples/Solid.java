package org.pottsflow.samples;

import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.pottsflow.image.Label;

/**
 * A body to trace rays against. Its shape and skin are functions of local coordinates, in which it
 * stands upright and fits a sphere of radius {@code reach}.
 *
 * @param shape the signed distance to its surface, or somewhat less
 */
record Solid(
    Label label,
    Vec centre,
    Vec up,
    double size,
    double reach,
    ToDoubleFunction<Vec> shape,
    Function<Vec, Skin> skin) {
  private static final double TOUCH = 5e-4;

  /**
   * How a point reflects light.
   *
   * @param relief the height of fine bumps, which only tilt the normal
   * @param polish the Blinn–Phong exponent of the highlight
   */
  record Skin(Vec color, double relief, double gloss, double polish) {}

  /** The length of the ray to the surface, or infinity if that is beyond the limit. */
  double intersect(Vec origin, Vec direction, double limit) {
    Vec offset = centre.minus(origin);
    double nearest = offset.dot(direction);
    double halfChord2 = size * size * reach * reach - offset.dot(offset) + nearest * nearest;
    if (halfChord2 > 0) {
      double halfChord = Math.sqrt(halfChord2);
      double end = Math.min(limit, nearest + halfChord) / size;
      Vec start = local(origin);
      Vec heading = rotate(direction);
      for (double t = Math.max(0, nearest - halfChord) / size; t < end; ) {
        double distance = shape.applyAsDouble(start.plus(heading.times(t)));
        if (distance < TOUCH) {
          return t * size;
        }
        t += distance;
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  Skin skinAt(Vec point) {
    return skin.apply(local(point));
  }

  Vec normalAt(Vec point) {
    double step = 1e-3;
    double here = height(point);
    return new Vec(
            height(point.plus(new Vec(step, 0, 0))) - here,
            height(point.plus(new Vec(0, step, 0))) - here,
            height(point.plus(new Vec(0, 0, step))) - here)
        .unit();
  }

  private double height(Vec point) {
    return shape.applyAsDouble(local(point)) - skinAt(point).relief();
  }

  private Vec local(Vec point) {
    return rotate(point.minus(centre)).times(1 / size);
  }

  private Vec rotate(Vec vector) {
    Vec right = up.cross(new Vec(0, 0, 1)).unit();
    return new Vec(vector.dot(right), vector.dot(up), vector.dot(right.cross(up)));
  }
}
