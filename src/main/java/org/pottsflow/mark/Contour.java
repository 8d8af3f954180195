package org.pottsflow.mark;

import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.pottsflow.filter.ShapeRaster;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Plane;

/**
 * A closed line on one slice.
 *
 * @param corners u, v, u, v, … in pixels from the slice's first corner, so a pixel's centre is at a
 *     half
 */
public record Contour(Plane plane, int slice, List<Double> corners) {
  public Contour {
    corners = List.copyOf(corners);
    if (corners.size() < 6 || corners.size() % 2 != 0) {
      throw new IllegalArgumentException(
          "a contour needs at least three corners of two numbers each");
    }
    if (slice < 0 || !corners.stream().allMatch(value -> Math.abs(value) <= Grid.MAX_SIZE)) {
      throw new IllegalArgumentException("a contour lies far outside any image");
    }
  }

  /** The rectangle between two opposite corners. */
  public static Contour rectangle(
      Plane plane, int slice, double u0, double v0, double u1, double v1) {
    return new Contour(plane, slice, List.of(u0, v0, u1, v0, u1, v1, u0, v1));
  }

  /** The pixels of its slice that it can enclose, with u and v as x and y. */
  Box bounds(Grid grid) {
    int[] from = {0, 0, 0};
    int[] to = {0, 0, 1};
    for (int k = 0; k < 2; k++) {
      int offset = k;
      DoubleSummaryStatistics range =
          IntStream.range(0, corners.size() / 2)
              .mapToDouble(i -> corners.get(2 * i + offset))
              .summaryStatistics();
      int length = plane.slice(grid).length(k);
      from[k] = ShapeRaster.first(range.getMin(), length);
      to[k] = ShapeRaster.first(range.getMax(), length);
    }
    return Box.between(from, to);
  }

  /** The voxels of its slice whose centres it encloses. */
  public Mask inside(Grid grid) {
    return inside(grid, slice, slice + 1);
  }

  /** The same pixels on the slices from {@code first} to before {@code end}. */
  Mask inside(Grid grid, int first, int end) {
    Box box = bounds(grid);
    BitSet bits = new BitSet();
    double[] ring =
        IntStream.range(0, corners.size())
            .mapToDouble(i -> corners.get(i) - box.first(i % 2))
            .toArray();
    new ShapeRaster(box.width(), box.height(), bits::set).fill(List.of(ring));
    return new Mask(box, bits).extruded(plane, first, end);
  }
}
