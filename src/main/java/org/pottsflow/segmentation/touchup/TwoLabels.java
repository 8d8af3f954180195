package org.pottsflow.segmentation.touchup;

import java.util.BitSet;
import org.pottsflow.image.Grid;
import org.pottsflow.parallel.Workers;
import org.pottsflow.potts.PottsProblem;
import org.pottsflow.potts.PottsSolver;
import org.pottsflow.potts.SolverSettings;

/**
 * The Potts problem of a touch-up: each block is taken, or not.
 *
 * @param gains by how much each block is cheaper if it is taken. An infinite gain leaves no choice.
 * @param weights the price of an outline at each block
 */
@SuppressWarnings("ArrayRecordComponent")
record TwoLabels(Grid grid, float[] gains, float[] weights) implements PottsProblem {
  private static final SolverSettings SOLVER =
      SolverSettings.DEFAULT.withGap(0.003).withMaxIterations(160).withThreads(1);

  /** The blocks that the solve takes. */
  BitSet solve(Workers workers) {
    PottsSolver solver = new PottsSolver(this, SOLVER, workers);
    solver.solve();
    byte[] slots = solver.slots();
    BitSet taken = new BitSet();
    for (int block = 0; block < slots.length; block++) {
      taken.set(block, slots[block] == 2);
    }
    return taken;
  }

  @Override
  public int labelCount() {
    return 2;
  }

  @Override
  public void readRow(int y, int z, float[][] costs, float[] boundaryWeight) {
    int start = grid.index(0, y, z);
    for (int x = 0; x < grid.width(); x++) {
      costs[0][x] = Math.max(0, gains[start + x]);
      costs[1][x] = Math.max(0, -gains[start + x]);
    }
    System.arraycopy(weights, start, boundaryWeight, 0, grid.width());
  }
}
