package org.pottsflow.segmentation.measure;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Vector3;
import org.pottsflow.image.VoxelShape;

/** The bounding box, centroid and second moments of a region, summed run by run. */
final class RegionMoments {
  private final Grid grid;
  private final VoxelShape voxel;
  private final int[] from = {Integer.MAX_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE};
  private final int[] to = new int[3];

  // Positions count from the first run, so that a region far from the corner loses no digits.
  private final int[] origin = new int[3];
  private final double[] sums = new double[3];
  private final double[][] products = new double[3][3];
  private long voxels;

  RegionMoments(Grid grid, VoxelShape voxel) {
    this.voxel = voxel;
    this.grid = grid;
  }

  /** Adds the voxels from one on, within its row. */
  void add(int x, int y, int z, int length) {
    int[] first = {x, y, z};
    int[] lengths = {length, 1, 1};
    if (voxels == 0) {
      System.arraycopy(first, 0, origin, 0, 3);
    }
    voxels += length;
    double[] centre = new double[3];
    Arrays.setAll(centre, axis -> first[axis] - origin[axis] + lengths[axis] / 2.0);
    for (int a = 0; a < 3; a++) {
      from[a] = Math.min(from[a], first[a]);
      to[a] = Math.max(to[a], first[a] + lengths[a]);
      sums[a] += length * centre[a];
      for (int b = 0; b < 3; b++) {
        // A run is a box, whose own variance is a twelfth of its squared length.
        products[a][b] +=
            length * (centre[a] * centre[b] + (a == b ? (double) lengths[a] * lengths[a] / 12 : 0));
      }
    }
  }

  long voxels() {
    return voxels;
  }

  /** The area, or in a stack the volume. */
  double size() {
    return voxels * (grid.isVolume() ? voxel.volume() : voxel.area());
  }

  List<Measurement.Extent> extents() {
    return IntStream.range(0, voxels == 0 ? 0 : 3)
        .mapToObj(
            a ->
                new Measurement.Extent(
                    (origin[a] + sums[a] / voxels) * grid.spacing().along(a),
                    from[a],
                    to[a] - from[a]))
        .toList();
  }

  /** In a stack, the first and the last slice are border too. */
  boolean touchesBorder() {
    int[] sizes = {grid.width(), grid.height(), grid.depth()};
    return IntStream.range(0, grid.axes()).anyMatch(a -> from[a] == 0 || to[a] == sizes[a]);
  }

  /**
   * The diameters of the ellipse, or ellipsoid, with these moments' proportions and the same size,
   * the longest first.
   */
  double[] diameters() {
    double[] variances = grid.isVolume() ? eigenvaluesInSpace() : eigenvaluesInPlane();
    double product = Arrays.stream(variances).map(Math::sqrt).reduce(1, (a, b) -> a * b);
    double scale =
        grid.isVolume()
            ? Math.cbrt(6 * size() / (Math.PI * product))
            : Math.sqrt(4 * size() / (Math.PI * product));
    return Arrays.stream(variances).map(variance -> scale * Math.sqrt(variance)).toArray();
  }

  /** Along axes at right angles, which a sheared grid's are not. */
  private double covariance(int a, int b) {
    double sum = 0;
    for (int i = 0; i < grid.axes(); i++) {
      for (int j = 0; j < grid.axes(); j++) {
        sum +=
            voxel.edges().get(i).along(a)
                * voxel.edges().get(j).along(b)
                * (products[i][j] - sums[i] * sums[j] / voxels)
                / voxels;
      }
    }
    return sum;
  }

  private double[] eigenvaluesInPlane() {
    double mean = (covariance(0, 0) + covariance(1, 1)) / 2;
    double spread = Math.hypot(covariance(0, 0) - mean, covariance(0, 1));
    return new double[] {mean + spread, mean - spread};
  }

  /** The roots of the characteristic cubic, by its trigonometric solution. */
  private double[] eigenvaluesInSpace() {
    double mean = (covariance(0, 0) + covariance(1, 1) + covariance(2, 2)) / 3;
    List<Vector3> rows =
        IntStream.range(0, 3)
            .mapToObj(
                a ->
                    new Vector3(
                        covariance(a, 0) - (a == 0 ? mean : 0),
                        covariance(a, 1) - (a == 1 ? mean : 0),
                        covariance(a, 2) - (a == 2 ? mean : 0)))
            .toList();
    double spread = Math.sqrt(rows.stream().mapToDouble(row -> row.dot(row)).sum() / 6);
    double cosine =
        spread == 0
            ? 0
            : rows.get(0).cross(rows.get(1)).dot(rows.get(2)) / (2 * Math.pow(spread, 3));
    double angle = Math.acos(Math.max(-1, Math.min(1, cosine))) / 3;
    return IntStream.range(0, 3)
        .mapToDouble(k -> mean + 2 * spread * Math.cos(angle - 2 * Math.PI * k / 3))
        .toArray();
  }
}
