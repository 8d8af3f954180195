package org.pottsflow.image;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The three edges of a voxel. They are at right angles, except in a sheared scan, as from a tilted
 * gantry.
 */
public record VoxelShape(List<Vector3> edges) {
  /** Directions whose cosine is below this were meant to be at right angles, and were rounded. */
  private static final double SQUARE = 1e-3;

  /** The voxel with this spacing, sheared as a scan's placement is. */
  static VoxelShape of(Spacing spacing, @Nullable Placement placement) {
    List<Vector3> directions =
        placement != null
                && IntStream.range(0, 3)
                    .anyMatch(
                        axis ->
                            Math.abs(
                                    placement
                                        .directions()
                                        .get(axis)
                                        .dot(placement.directions().get((axis + 1) % 3)))
                                > SQUARE)
            ? upright(placement.directions())
            : List.of(new Vector3(1, 0, 0), new Vector3(0, 1, 0), new Vector3(0, 0, 1));
    return new VoxelShape(
        IntStream.range(0, 3)
            .mapToObj(axis -> directions.get(axis).times(spacing.along(axis)))
            .toList());
  }

  /**
   * The same directions, turned so that the first lies along x and the second in the plane of x and
   * y.
   */
  private static List<Vector3> upright(List<Vector3> directions) {
    Vector3 x = directions.get(0).unit();
    Vector3 z = x.cross(directions.get(1)).unit();
    return directions.stream()
        .map(edge -> new Vector3(edge.dot(x), edge.dot(z.cross(x)), edge.dot(z)))
        .toList();
  }

  /** The face across an axis, as a vector that is normal to it and as long as its area. */
  public Vector3 face(int axis) {
    return edges.get((axis + 1) % 3).cross(edges.get((axis + 2) % 3));
  }

  public double area() {
    return face(2).length();
  }

  public double volume() {
    return Math.abs(face(2).dot(edges.get(2)));
  }
}
