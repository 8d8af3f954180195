package org.pottsflow.image;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where a scan lies in the scanner, with axes to the patient's right, front and head.
 *
 * @param origin the centre of the first voxel, in the unit of {@code spacing}
 * @param directions for x, y and z: the step from one voxel to the next, over {@code spacing}
 * @param spacing the file's own, which a user may replace on the grid
 * @param space NIfTI's code for what the coordinates refer to; 1 is the scanner
 * @param rigid a NIfTI's second placement, its qform, which some viewers prefer
 * @param namesSides false where the file does not say which of the patient's sides its axes lead to
 */
public record Placement(
    Vector3 origin,
    List<Vector3> directions,
    Spacing spacing,
    int space,
    @Nullable Placement rigid,
    boolean namesSides) {
  public static final int SCANNER = 1;

  public Placement {
    directions = List.copyOf(directions);
  }

  /** The placement with these steps between voxels, unless they span no volume. */
  public static Optional<Placement> of(
      Vector3 origin, List<Vector3> steps, Spacing spacing, int space) {
    List<Vector3> directions =
        IntStream.range(0, 3)
            .mapToObj(axis -> steps.get(axis).times(1 / spacing.along(axis)))
            .toList();
    double volume = directions.get(0).cross(directions.get(1)).dot(directions.get(2));
    return Math.abs(volume) > 1e-6 && Double.isFinite(volume + origin.length())
        ? Optional.of(new Placement(origin, directions, spacing, space, null, true))
        : Optional.empty();
  }

  /** The displacement from one voxel to the next along an axis. */
  public Vector3 step(int axis) {
    return directions.get(axis).times(spacing.along(axis));
  }

  public Placement withNamedSides(boolean value) {
    return new Placement(origin, directions, spacing, space, rigid, value);
  }

  /** The same origin and directions, with another spacing. */
  public Placement withSpacing(Spacing value) {
    double ratio = LengthUnits.ratio(spacing.unit(), value.unit());
    return new Placement(
        Double.isNaN(ratio) ? origin : origin.times(ratio),
        directions,
        value,
        space,
        rigid == null ? null : rigid.withSpacing(value),
        namesSides);
  }
}
