package org.pottsflow.filter;

import java.util.List;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Spacing;
import org.pottsflow.parallel.Workers;

/**
 * Shortest paths on a grid where a step costs √(‖Δf‖² + (toll · length)²) for some fields f, by
 * sweeps down and up the rows. A voxel has eight neighbours in its slice and two in other slices.
 */
public final class Geodesics {
  /** The start value of a voxel that is no source. */
  public static final float UNREACHED = 1e9f;

  /** Each round lets a path turn from downwards to upwards once more. */
  private static final int ROUNDS = 2;

  private record Step(int x, int y, int z) {}

  /** The step along a row, then those to later rows. */
  private static final List<Step> STEPS =
      List.of(
          new Step(1, 0, 0),
          new Step(-1, 1, 0),
          new Step(0, 1, 0),
          new Step(1, 1, 0),
          new Step(0, 0, 1));

  private final Grid grid;

  /** The cost of each step from each voxel. */
  private final float[][] costs;

  public Geodesics(float[][] fields, Grid grid, float toll, Workers workers) {
    this.grid = grid;
    int steps = STEPS.size() - (grid.isVolume() ? 0 : 1);
    costs = Fields.compute(steps, workers, k -> stepCosts(fields, STEPS.get(k), toll));
  }

  /** Paths that cost their length alone. */
  public static Geodesics straight(Grid grid, Workers workers) {
    return new Geodesics(new float[0][], grid, 1, workers);
  }

  private float[] stepCosts(float[][] fields, Step step, float toll) {
    Spacing h = grid.relativeSpacing();
    double length = Math.hypot(Math.hypot(step.x * h.x(), step.y * h.y()), step.z * h.z());
    float[] cost = Fields.filled(grid.size(), (float) Math.pow(toll * length, 2));
    for (float[] field : fields) {
      Fields.addSquaredDifferences(cost, field, Fields.shifted(field, offset(step)));
    }
    for (int i = 0; i < cost.length; i++) {
      cost[i] = (float) Math.sqrt(cost[i]);
    }
    return cost;
  }

  private int offset(Step step) {
    return grid.index(step.x, step.y, step.z);
  }

  /** Each voxel's least sum of a start value and the cost of a path from there. */
  public float[] distances(float[] start) {
    float[] distance = start.clone();
    int rows = grid.height() * grid.depth();
    for (int round = 0; round < ROUNDS; round++) {
      for (int row = 0; row < rows; row++) {
        relaxAlong(distance, row);
        relaxAcross(distance, row, true);
      }
      for (int row = rows - 1; row >= 0; row--) {
        relaxAcross(distance, row, false);
        relaxAlong(distance, row);
      }
    }
    return distance;
  }

  private void relaxAlong(float[] distance, int row) {
    float[] cost = costs[0];
    int first = row * grid.width();
    int last = first + grid.width() - 1;
    float reached = distance[first];
    for (int i = first + 1; i <= last; i++) {
      reached = relax(distance, i, reached + cost[i - 1]);
    }
    for (int i = last - 1; i >= first; i--) {
      reached = relax(distance, i, reached + cost[i]);
    }
  }

  /** Takes the steps between a row and later ones, either to them or from them. */
  private void relaxAcross(float[] distance, int row, boolean forward) {
    for (int k = 1; k < costs.length; k++) {
      Step step = STEPS.get(k);
      if (row % grid.height() + step.y < grid.height()
          && row / grid.height() + step.z < grid.depth()) {
        float[] cost = costs[k];
        int source = forward ? 0 : offset(step);
        int target = forward ? offset(step) : 0;
        int end = (row + 1) * grid.width() - Math.max(0, step.x);
        for (int i = row * grid.width() + Math.max(0, -step.x); i < end; i++) {
          relax(distance, i + target, distance[i + source] + cost[i]);
        }
      }
    }
  }

  /** Lowers a distance to the offered one if that is less, and returns it. */
  private static float relax(float[] distance, int i, float offered) {
    if (offered < distance[i]) {
      distance[i] = offered;
      return offered;
    }
    return distance[i];
  }
}
