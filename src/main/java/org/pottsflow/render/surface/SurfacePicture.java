package org.pottsflow.render.surface;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Box;
import org.pottsflow.image.Placement;
import org.pottsflow.image.Vector3;

/** A solid in true proportions, seen along parallel rays, one for each pixel. */
public final class SurfacePicture {
  private static final double AMBIENT = 0.25;
  private static final double GLOSS = 0.25;

  private final LabelSolid solid;
  private final Placement place;
  private final Orbit orbit;
  private final int width;
  private final int height;

  /** The rows of the matrix that takes a displacement in space to one in voxels. */
  private final List<Vector3> inverse;

  private final Vector3 centre;
  private final double pixelSize;

  // In voxels: from one pixel to the next, and along a ray.
  private final Vector3 across;
  private final Vector3 down;
  private final Vector3 way;

  private final Vector3 light;

  public SurfacePicture(LabelSolid solid, Placement place, Orbit orbit, int width, int height) {
    this.solid = solid;
    this.place = place;
    this.orbit = orbit;
    this.width = width;
    this.height = height;
    double determinant = place.step(0).cross(place.step(1)).dot(place.step(2));
    inverse =
        IntStream.range(0, 3)
            .mapToObj(
                axis ->
                    place
                        .step((axis + 1) % 3)
                        .cross(place.step((axis + 2) % 3))
                        .times(1 / determinant))
            .toList();
    Box box = solid.bounds();
    centre =
        new Vector3(box.x() + box.endX() - 1, box.y() + box.endY() - 1, box.z() + box.endZ() - 1)
            .times(0.5);
    double diagonal =
        place
            .at(new Vector3(box.width() + 1, box.height() + 1, box.depth() + 1))
            .minus(place.origin())
            .length();
    pixelSize = diagonal / (orbit.zoom() * Math.min(width, height));
    across = inVoxels(orbit.right().times(pixelSize));
    down = inVoxels(orbit.down().times(pixelSize));
    Vector3 ahead = inVoxels(orbit.forward());
    way =
        ahead.times(
            1 / Math.max(Math.abs(ahead.x()), Math.max(Math.abs(ahead.y()), Math.abs(ahead.z()))));
    light = orbit.forward().times(3).plus(orbit.right()).plus(orbit.down().times(1.5)).unit();
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  /** ARGB, row by row, and 0 where a ray meets nothing. It is drawn on all cores. */
  public int[] draw() {
    int[] argb = new int[width * height];
    IntStream.range(0, height)
        .parallel()
        .forEach(
            row -> {
              for (int column = 0; column < width; column++) {
                Vector3 hit = hit(column + 0.5, row + 0.5);
                argb[row * width + column] = hit == null ? 0 : shade(hit);
              }
            });
    return argb;
  }

  /** The index of the voxel that a point of the picture shows. */
  public OptionalInt voxelAt(double x, double y) {
    Vector3 hit = hit(x, y);
    return hit == null ? OptionalInt.empty() : OptionalInt.of(solid.voxelAt(hit));
  }

  /** The x and y in the picture of a point that is given in voxels. */
  public Vector3 project(Vector3 voxel) {
    Vector3 offset = place.at(voxel).minus(place.at(centre)).times(1 / pixelSize);
    return new Vector3(
        width / 2.0 + offset.dot(orbit.right()), height / 2.0 + offset.dot(orbit.down()), 0);
  }

  private @Nullable Vector3 hit(double x, double y) {
    return solid.bounds().voxels() == 0
        ? null
        : solid.hit(
            centre.plus(across.times(x - width / 2.0)).plus(down.times(y - height / 2.0)), way);
  }

  private int shade(Vector3 point) {
    Vector3 slope = solid.slope(point);
    Vector3 inwards =
        inverse
            .get(0)
            .times(slope.x())
            .plus(inverse.get(1).times(slope.y()))
            .plus(inverse.get(2).times(slope.z()));
    double lit = Math.max(0, inwards.dot(light) / (inwards.length() + Double.MIN_NORMAL));
    double shine = lit * lit * lit * lit;
    double white = 255 * GLOSS * shine * shine * shine * shine;
    int rgb = solid.rgbAt(point);
    int argb = 0xFF000000;
    for (int shift = 0; shift < 24; shift += 8) {
      argb |=
          (int) Math.min(255, (rgb >> shift & 0xFF) * (AMBIENT + (1 - AMBIENT) * lit) + white)
              << shift;
    }
    return argb;
  }

  private Vector3 inVoxels(Vector3 step) {
    return new Vector3(
        inverse.get(0).dot(step), inverse.get(1).dot(step), inverse.get(2).dot(step));
  }
}
