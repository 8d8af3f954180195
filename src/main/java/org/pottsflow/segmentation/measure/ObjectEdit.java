package org.pottsflow.segmentation.measure;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pottsflow.filter.Fields;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Plane;

/**
 * A line that a user drew on slice {@code z} of a plane to cut or join objects, with x and y as
 * that plane's u and v. It is kept as a line, in pixels, so that it still applies after a new
 * solve.
 */
public record ObjectEdit(
    Kind kind, double x0, double y0, double x1, double y1, int z, Plane plane) {
  /** What the line does. */
  public enum Kind {
    /** Parts the objects that it crosses. In a stack, the cut runs through all their slices. */
    CUT,
    /**
     * Makes one object of the first that it meets and the others of that label, with a bridge over
     * the background between them.
     */
    JOIN
  }

  public ObjectEdit {
    if (z < 0
        || !DoubleStream.of(x0, y0, x1, y1).allMatch(value -> Math.abs(value) <= Grid.MAX_SIZE)) {
      throw new IllegalArgumentException("a cut or a join lies far outside any image");
    }
  }

  public ObjectEdit(Kind kind, double x0, double y0, double x1, double y1, int z) {
    this(kind, x0, y0, x1, y1, z, Plane.XY);
  }

  /**
   * The voxels of a grid under the line, from its start. Each shares a side with the one before.
   */
  int[] voxels(Grid grid) {
    IntStream.Builder voxels = IntStream.builder();
    int x = (int) Math.floor(x0);
    int y = (int) Math.floor(y0);
    int lastX = (int) Math.floor(x1);
    int lastY = (int) Math.floor(y1);
    while (z < grid.length(plane.normal())) {
      if (x >= 0 && y >= 0 && x < grid.length(plane.u()) && y < grid.length(plane.v())) {
        voxels.add(plane.index(grid, x, y, z));
      }
      if (x == lastX && y == lastY) {
        break;
      }
      boolean sideways = y == lastY || (x != lastX && leaving(x, x0, x1) < leaving(y, y0, y1));
      x += sideways ? Integer.compare(lastX, x) : 0;
      y += sideways ? 0 : Integer.compare(lastY, y);
    }
    return voxels.build().toArray();
  }

  /** Those voxels, and the ones beside them. */
  public int[] near(Grid grid) {
    int[] strides = Fields.strides(grid);
    return IntStream.of(voxels(grid))
        .flatMap(
            voxel ->
                IntStream.concat(
                    IntStream.of(voxel),
                    IntStream.range(0, 6)
                        .filter(side -> side / 2 != plane.normal())
                        .map(side -> Fields.neighbour(strides, voxel, side))))
        .filter(voxel -> voxel >= 0)
        .toArray();
  }

  /** The share of the line at which it leaves a column or a row. */
  private static double leaving(int cell, double from, double to) {
    return (cell + (to > from ? 1 : 0) - from) / (to - from);
  }

  /**
   * Whether the line runs between the centres of two neighbouring voxels. In a stack it counts as
   * endless, as an object can be wider on other slices.
   */
  boolean separates(Grid grid, int first, int second) {
    double[] a = place(grid, first);
    double[] b = place(grid, second);
    if ((a[0] > 0) == (b[0] > 0)) {
      return false;
    }
    double along = a[1] + (b[1] - a[1]) * a[0] / (a[0] - b[0]);
    return grid.isVolume() || (along >= 0 && along <= 1);
  }

  /**
   * A voxel's signed distance from the line and its position along it, both in units of the line's
   * length.
   */
  private double[] place(Grid grid, int voxel) {
    double x = voxel / grid.stride(plane.u()) % grid.length(plane.u()) + 0.5 - x0;
    double y = voxel / grid.stride(plane.v()) % grid.length(plane.v()) + 0.5 - y0;
    double dx = x1 - x0;
    double dy = y1 - y0;
    return new double[] {
      (x * dy - y * dx) / (dx * dx + dy * dy), (x * dx + y * dy) / (dx * dx + dy * dy)
    };
  }
}
