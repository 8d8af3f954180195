package org.pottsflow.segmentation.between;

import org.pottsflow.cost.CostBuilder;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.cost.Costs;
import org.pottsflow.cost.appearance.AppearanceModel;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Heap;
import org.pottsflow.image.Image;
import org.pottsflow.image.LabelMap;
import org.pottsflow.parallel.Workers;
import org.pottsflow.potts.PottsProblem;
import org.pottsflow.potts.PottsSolver;
import org.pottsflow.potts.SolverSettings;

/**
 * The Potts problem of a stack whose first and last slice are given. A label is cheap within its
 * carried shapes, and where the image looks as it does under that label in those two slices.
 */
final class GapProblem implements PottsProblem {
  private static final SolverSettings SOLVER =
      SolverSettings.DEFAULT.withGap(0.003).withMaxIterations(400);

  private final PottsProblem appearance;
  private final float[][] depths;

  private GapProblem(PottsProblem appearance, float[][] depths) {
    this.appearance = appearance;
    this.depths = depths;
  }

  /** {@code ends} has two labels or more, and uses them all. */
  static LabelMap solve(Image image, LabelMap ends, int background, Workers workers) {
    Grid grid = image.grid();
    int labels = ends.labels().size();
    AppearanceModel model = new AppearanceModel();
    Heap.require(
        2 * image.bytes()
            + (long) Float.BYTES * labels * grid.size()
            + model.bytesNeeded(grid, image.channelCount(), labels)
            + PottsSolver.bytesNeeded(grid, labels, SOLVER),
        "filling " + grid.describe() + " pixels with " + labels + " labels");
    CarriedShapes shapes = new CarriedShapes(image, ends, background);
    Costs looks =
        new CostBuilder(image)
            .build(model, ends, CostSettings.DEFAULT.withBackground(background), workers);
    PottsSolver solver =
        new PottsSolver(new GapProblem(looks.problem(), shapes.depths(workers)), SOLVER, workers);
    solver.solve();

    return new LabelMap(grid, ends.labels(), solver.slots());
  }

  @Override
  public Grid grid() {
    return appearance.grid();
  }

  @Override
  public int labelCount() {
    return appearance.labelCount();
  }

  @Override
  public void readRow(int y, int z, float[][] costs, float[] boundaryWeight) {
    appearance.readRow(y, z, costs, boundaryWeight);
    int start = grid().index(0, y, z);
    for (int x = 0; x < grid().width(); x++) {
      float least = Float.POSITIVE_INFINITY;
      for (float[] cost : costs) {
        least = Math.min(least, cost[x]);
      }
      for (int k = 0; k < depths.length; k++) {
        // An infinite cost holds a given slice as it is.
        float look =
            Float.isInfinite(costs[k][x])
                ? costs[k][x]
                : Math.min(costs[k][x] - least, FillTuning.MOST_LOOK);
        costs[k][x] = look + FillTuning.SHAPE * (1 - depths[k][start + x]);
      }
    }
  }
}
