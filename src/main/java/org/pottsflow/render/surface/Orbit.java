package org.pottsflow.render.surface;

import org.pottsflow.image.Anatomy;
import org.pottsflow.image.Image;
import org.pottsflow.image.Vector3;

/**
 * How a solid faces the viewer.
 *
 * @param right the unit vector in the image's space that points right on the screen
 * @param zoom 1 where the whole solid fits, however it is turned
 */
public record Orbit(Vector3 right, Vector3 down, double zoom) {
  private static final double LEAST_ZOOM = 0.25;
  private static final double MOST_ZOOM = 32;

  /** A patient from the front, and any other stack from its first slice; both a little askew. */
  public static Orbit of(Image image) {
    Orbit straight =
        Anatomy.of(image).isPresent()
            ? new Orbit(new Vector3(-1, 0, 0), new Vector3(0, 0, -1), 1)
            : new Orbit(new Vector3(1, 0, 0), new Vector3(0, 1, 0), 1);
    return straight.turned(-0.5, 0.35);
  }

  /** Away from the viewer. */
  public Vector3 forward() {
    return right.cross(down);
  }

  /** With the solid's near side moved right and down by these angles, in radians. */
  public Orbit turned(double rightwards, double downwards) {
    Vector3 nextRight =
        right.times(Math.cos(rightwards)).minus(forward().times(Math.sin(rightwards))).unit();
    Vector3 ahead = nextRight.cross(down).unit();
    return new Orbit(
        nextRight,
        ahead.cross(nextRight).times(Math.cos(downwards)).minus(ahead.times(Math.sin(downwards))),
        zoom);
  }

  public Orbit zoomed(double factor) {
    return new Orbit(right, down, Math.max(LEAST_ZOOM, Math.min(MOST_ZOOM, zoom * factor)));
  }
}
