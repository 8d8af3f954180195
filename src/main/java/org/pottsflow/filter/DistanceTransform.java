package org.pottsflow.filter;

import java.util.function.IntPredicate;
import org.pottsflow.image.Grid;

/**
 * The exact Euclidean distance transform of Felzenszwalb and Huttenlocher (2012), in linear time.
 */
public final class DistanceTransform {
  private DistanceTransform() {}

  /**
   * Each voxel's distance to the nearest one that is not inside, in the grid's unit lengths.
   * Nothing beyond the grid counts, so it is +∞ if all are inside.
   */
  public static float[] of(Grid grid, IntPredicate inside) {
    float[] squares = new float[grid.size()];
    for (int i = 0; i < squares.length; i++) {
      squares[i] = inside.test(i) ? Float.POSITIVE_INFINITY : 0;
    }
    int[] strides = Fields.strides(grid);
    for (int axis = 0; axis < 3; axis++) {
      Line line = new Line(strides[axis + 1] / strides[axis], grid.relativeSpacing().along(axis));
      for (int block = 0;
          line.values.length > 1 && block < squares.length;
          block += strides[axis + 1]) {
        for (int start = block; start < block + strides[axis]; start++) {
          line.transform(squares, start, strides[axis]);
        }
      }
    }
    return Fields.roots(squares);
  }

  /** The lower envelope of one parabola for each voxel of a line. */
  private static final class Line {
    final double[] values;
    private final double step;

    /** The envelope's parabolas, and where each begins to be the lowest. */
    private final int[] apex;

    private final double[] from;

    Line(int length, double step) {
      this.step = step;
      values = new double[length];
      apex = new int[length];
      from = new double[length];
    }

    void transform(float[] squares, int start, int stride) {
      int count = 0;
      for (int q = 0; q < values.length; q++) {
        values[q] = squares[start + q * stride] / (step * step);
        if (values[q] < Double.POSITIVE_INFINITY) {
          while (count > 1 && crossing(apex[count - 1], q) <= from[count - 1]) {
            count--;
          }
          from[count] = count == 0 ? Double.NEGATIVE_INFINITY : crossing(apex[count - 1], q);
          apex[count++] = q;
        }
      }
      for (int q = 0, k = 0; count > 0 && q < values.length; q++) {
        while (k + 1 < count && from[k + 1] < q) {
          k++;
        }
        squares[start + q * stride] =
            (float) (((double) (q - apex[k]) * (q - apex[k]) + values[apex[k]]) * step * step);
      }
    }

    private double crossing(int p, int q) {
      return (values[q] - values[p]) / (2.0 * (q - p)) + (p + q) / 2.0;
    }
  }
}
