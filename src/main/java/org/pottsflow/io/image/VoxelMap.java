package org.pottsflow.io.image;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pottsflow.image.Grid;
import org.pottsflow.image.LengthUnits;
import org.pottsflow.image.Placement;
import org.pottsflow.image.Vector3;

/**
 * Where the voxels of one scan lie on the grid of another, if its axes are only exchanged, reversed
 * or cropped.
 *
 * @param origin the other's voxel that the first voxel lies in
 * @param steps for x, y and z: the step on the other grid, which is ±1 along one axis
 */
record VoxelMap(Vector3 origin, List<Vector3> steps) {
  /** The most that any voxel may lie off a voxel's centre, in voxels. */
  private static final double TOLERANCE = 0.1;

  static final VoxelMap IDENTITY =
      new VoxelMap(
          Vector3.ZERO, List.of(new Vector3(1, 0, 0), new Vector3(0, 1, 0), new Vector3(0, 0, 1)));

  /** Empty unless every voxel of {@code own} lies on one of {@code other}. */
  static Optional<VoxelMap> between(Grid own, Placement from, Grid other, Placement to) {
    double ratio = LengthUnits.ratio(from.spacing().unit(), to.spacing().unit());
    double scale = Double.isNaN(ratio) ? 1 : ratio;
    List<Vector3> basis = IntStream.range(0, 3).mapToObj(to::step).toList();
    int[] sizes = {own.width(), own.height(), own.depth()};
    VoxelMap exact =
        new VoxelMap(
            solve(basis, from.origin().times(scale).minus(to.origin())),
            IntStream.range(0, 3)
                .mapToObj(axis -> solve(basis, from.step(axis).times(scale)))
                .toList());
    VoxelMap map =
        new VoxelMap(
            rounded(exact.origin),
            IntStream.range(0, 3)
                .mapToObj(
                    axis ->
                        sizes[axis] == 1
                            ? IDENTITY.steps.get(axis)
                            : rounded(exact.steps.get(axis)))
                .toList());
    boolean fits = map.steps.stream().allMatch(step -> step.length() == 1);
    for (int corner = 0; corner < 8; corner++) {
      int x = (corner & 1) * (sizes[0] - 1);
      int y = (corner >> 1 & 1) * (sizes[1] - 1);
      int z = (corner >> 2) * (sizes[2] - 1);
      Vector3 at = map.at(x, y, z);
      fits &=
          at.minus(exact.at(x, y, z)).length() < TOLERANCE
              && Math.min(at.x(), Math.min(at.y(), at.z())) >= 0
              && at.x() < other.width()
              && at.y() < other.height()
              && at.z() < other.depth();
    }
    return fits ? Optional.of(map) : Optional.empty();
  }

  /** The coordinates of a vector in a basis, by Cramer's rule. */
  private static Vector3 solve(List<Vector3> basis, Vector3 v) {
    Vector3 yz = basis.get(1).cross(basis.get(2));
    return new Vector3(
            v.dot(yz),
            v.dot(basis.get(2).cross(basis.get(0))),
            v.dot(basis.get(0).cross(basis.get(1))))
        .times(1 / basis.get(0).dot(yz));
  }

  private static Vector3 rounded(Vector3 v) {
    return new Vector3(
        (double) Math.round(v.x()), (double) Math.round(v.y()), (double) Math.round(v.z()));
  }

  private Vector3 at(int x, int y, int z) {
    return origin
        .plus(steps.get(0).times(x))
        .plus(steps.get(1).times(y))
        .plus(steps.get(2).times(z));
  }

  /** The flat index on the other grid. */
  int index(Grid other, int x, int y, int z) {
    Vector3 at = at(x, y, z);
    return other.index((int) at.x(), (int) at.y(), (int) at.z());
  }
}
