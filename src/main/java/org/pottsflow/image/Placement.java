package org.pottsflow.image;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a scan lies in the scanner, with axes to the patient's right, front and head.
 *
 * @param origin the centre of the first voxel, in the unit of {@code spacing}
 * @param directions for x, y and z: the step from one voxel to the next, over {@code spacing}
 * @param spacing the file's own, which a user may replace on the grid
 * @param space NIfTI's code for what the coordinates refer to; 1 is the scanner, and 0 is none
 * @param rigid a second placement without shear, as in a NIfTI's qform, which some viewers prefer
 * @param namesSides false where the file does not say which of the patient's sides its axes lead to
 * @param unitIgnored whether ITK takes the file's numbers for millimetres whatever its unit, as it
 *     does in NRRD
 * @param flat whether the file has two axes, so that ITK puts it in the plane z = 0
 */
public record Placement(
    Vector3 origin,
    List<Vector3> directions,
    Spacing spacing,
    int space,
    @Nullable Placement rigid,
    boolean namesSides,
    boolean unitIgnored,
    boolean flat) {
  public static final int UNPLACED = 0;
  public static final int SCANNER = 1;

  /** ITK refuses a NIfTI's axes if a cosine between them is larger. */
  private static final double SQUARE = 1e-4;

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
        ? Optional.of(new Placement(origin, directions, spacing, space, null, true, false, false))
        : Optional.empty();
  }

  /** ITK's placement of a file that gives no directions. */
  public static Placement alongAxes(Vector3 origin, Spacing spacing, int space) {
    List<Vector3> axes =
        Stream.of(new Vector3(1, 0, 0), new Vector3(0, 1, 0), new Vector3(0, 0, 1))
            .map(Vector3::lpsToRas)
            .toList();
    return new Placement(origin.lpsToRas(), axes, spacing, space, null, false, false, false);
  }

  /** The placement of an image that is no scan, with 0 at the corner of its first voxel. */
  static Placement fromCorner(Spacing spacing) {
    return new Placement(
        new Vector3(spacing.x(), spacing.y(), spacing.z()).times(0.5),
        List.of(new Vector3(1, 0, 0), new Vector3(0, 1, 0), new Vector3(0, 0, 1)),
        spacing,
        UNPLACED,
        null,
        false,
        false,
        false);
  }

  public boolean isPlaced() {
    return space != UNPLACED;
  }

  public boolean isSquare() {
    return IntStream.range(0, 3)
        .allMatch(
            axis ->
                Math.abs(directions.get(axis).unit().dot(directions.get((axis + 1) % 3).unit()))
                    < SQUARE / 2);
  }

  /** The same steps, turned to right angles with the first slice where it is. */
  public Placement squared() {
    Vector3 x = directions.get(0);
    Vector3 normal = x.cross(directions.get(1));
    return along(List.of(x, normal.cross(x), normal.times(normal.dot(directions.get(2)))), this);
  }

  /** This origin, with other directions and with the lengths of another's steps. */
  private Placement along(List<Vector3> ways, Placement lengths) {
    List<Vector3> scaled =
        IntStream.range(0, 3)
            .mapToObj(
                axis ->
                    ways.get(axis).unit().times(lengths.step(axis).length() / spacing.along(axis)))
            .toList();
    return new Placement(origin, scaled, spacing, space, null, namesSides, unitIgnored, flat);
  }

  /**
   * Where ITK, and so 3D Slicer and ITK-SNAP, put the file. Of a NIfTI's two placements it takes
   * the sform if that is square and the scanner's or alone, but always the steps of the qform.
   */
  public Placement inItk() {
    Placement chosen =
        rigid == null
            ? this
            : isSquare() && (space == SCANNER || !rigid.isPlaced())
                ? along(directions, rigid)
                : rigid;
    return flat ? chosen.inPlane() : chosen;
  }

  /**
   * Its shadow on the plane z = 0, with the steps' own lengths; or itself, if it stands upright on
   * that.
   */
  private Placement inPlane() {
    UnaryOperator<Vector3> shadow = way -> new Vector3(way.x(), way.y(), 0);
    List<Vector3> ways =
        List.of(
            shadow.apply(directions.get(0)), shadow.apply(directions.get(1)), new Vector3(0, 0, 1));
    return ways.get(0).cross(ways.get(1)).length() < SQUARE
        ? this
        : new Placement(
                shadow.apply(origin),
                directions,
                spacing,
                space,
                null,
                namesSides,
                unitIgnored,
                flat)
            .along(ways, this);
  }

  /** The greatest distance between the places that both give a voxel of a grid. */
  public double distanceFrom(Placement other, Grid grid) {
    return IntStream.range(0, 8)
        .mapToObj(
            corner ->
                new Vector3(
                    (corner & 1) * (grid.width() - 1.0),
                    (corner >> 1 & 1) * (grid.height() - 1.0),
                    (corner >> 2) * (grid.depth() - 1.0)))
        .mapToDouble(voxel -> at(voxel).minus(other.at(voxel)).length())
        .max()
        .orElseThrow();
  }

  /** The place of a point that is given in voxels. */
  public Vector3 at(Vector3 voxel) {
    return origin
        .plus(step(0).times(voxel.x()))
        .plus(step(1).times(voxel.y()))
        .plus(step(2).times(voxel.z()));
  }

  /** The displacement from one voxel to the next along an axis. */
  public Vector3 step(int axis) {
    return directions.get(axis).times(spacing.along(axis));
  }

  public Placement withNamedSides(boolean value) {
    return new Placement(origin, directions, spacing, space, rigid, value, unitIgnored, flat);
  }

  public Placement withRigid(@Nullable Placement value) {
    return new Placement(origin, directions, spacing, space, value, namesSides, unitIgnored, flat);
  }

  public Placement withIgnoredUnit() {
    return new Placement(origin, directions, spacing, space, rigid, namesSides, true, flat);
  }

  public Placement asFlat() {
    return new Placement(origin, directions, spacing, space, rigid, namesSides, unitIgnored, true);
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
        namesSides,
        unitIgnored,
        flat);
  }
}
