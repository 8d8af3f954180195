package org.pottsflow.segmentation;

import org.pottsflow.cost.Costs;
import org.pottsflow.image.Box;
import org.pottsflow.image.ChannelStatistics;
import org.pottsflow.image.Grid;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Plane;

/** Pictures of the costs, one slice at a time. */
public final class CostMaps {
  /** The uncertainty is one half where the margin is the mean margin over this. */
  private static final double STEEPNESS = 3;

  @FunctionalInterface
  private interface PixelValue {
    float of(float[][] costs, int x, int index);
  }

  private CostMaps() {}

  /** One label's cost, which is +∞ on the seeds of the others. */
  public static float[] cost(Costs costs, int labelIndex, Plane plane, int slice) {
    return map(costs, plane, slice, (row, x, index) -> row[labelIndex][x]);
  }

  /**
   * From 0 on seeds and where a pixel's label is clearly the cheapest, to 1 where another is as
   * cheap. The margin is judged against the slice's mean margin, so the costs' scale does not
   * matter.
   */
  public static float[] uncertainty(Costs costs, LabelMap labels, Plane plane, int slice) {
    // Touch-ups can bring labels that have no costs.
    byte[] slots = labels.withLabels(costs.labels()).slots();
    float[] values =
        map(costs, plane, slice, (row, x, index) -> margin(row, x, Math.max(0, slots[index] - 1)));
    double typical = ChannelStatistics.of(values).mean();
    float scale = typical > 0 ? (float) (STEEPNESS / typical) : 1;
    for (int i = 0; i < values.length; i++) {
      float relative = values[i] * scale;
      values[i] = 1 / (1 + relative * relative);
    }
    return values;
  }

  private static float margin(float[][] costs, int x, int chosen) {
    float rival = Float.POSITIVE_INFINITY;
    for (int label = 0; label < costs.length; label++) {
      if (label != chosen && costs[label][x] < rival) {
        rival = costs[label][x];
      }
    }
    return Math.max(0, rival - costs[chosen][x]);
  }

  private static float[] map(Costs costs, Plane plane, int slice, PixelValue value) {
    Grid grid = costs.problem().grid();
    Grid flat = plane.slice(grid);
    Box box =
        Box.between(plane.voxel(0, 0, slice), plane.voxel(flat.width(), flat.height(), slice + 1));
    float[][] row = new float[costs.labels().size()][grid.width()];
    float[] weight = new float[grid.width()];
    float[] values = new float[box.size()];
    box.forEachRow(
        (y, z) -> {
          costs.problem().readRow(y, z, row, weight);
          for (int x = box.x(); x < box.endX(); x++) {
            values[box.index(x, y, z)] = value.of(row, x, grid.index(x, y, z));
          }
        });
    return values;
  }
}
