package org.pottsflow.potts;

import java.util.Optional;
import org.pottsflow.parallel.Workers;

/**
 * The coarse-to-fine start. Flow crosses one pixel in an iteration, so coarse grids compute its
 * long-range part at a fraction of the cost.
 */
record Pyramid(double alpha, double s, double meanWeight, SolverContext context) {
  private static final double COARSE_GAP = 0.02;

  // A measurement takes as long as two iterations, and the next finer level is a little more
  // settled.
  private static final double SETTLED_BELOW = 0.7;

  // Each level down has a quarter of the pixels, and gets twice the iterations.
  private static final int FIRST_LIMIT = 32;
  private static final int HIGHEST_LIMIT = 512;

  /** The memory of all the levels below a grid. */
  static long bytesNeeded(RowLayout fine) {
    return Coarsening.of(fine)
        .map(step -> step.coarse().bytes() + bytesNeeded(step.coarse()))
        .orElse(0L);
  }

  /**
   * Initializes the variables of a state that holds its costs and is otherwise zero.
   *
   * @return whether so much has settled that measuring the gap before the first iteration pays
   */
  boolean start(SolverState state) {
    return start(state, FIRST_LIMIT);
  }

  private boolean start(SolverState state, int limit) {
    Workers workers = context.workers;
    Optional<Coarsening> step = Coarsening.of(state.layout);
    if (step.isEmpty()) {
      InitialValues.cold(state, workers);
      return false;
    }
    SolverState coarse = step.get().restrict(state, meanWeight, context);
    boolean settled = solve(coarse, start(coarse, Math.min(2 * limit, HIGHEST_LIMIT)), limit);
    InitialValues.sharpen(coarse, workers);
    InitialValues.fromCoarser(
        state, (y, z) -> step.get().prolong(coarse, state, y, z), settled, workers);
    return settled;
  }

  /** Returns whether a good part of the tiles has settled. */
  private boolean solve(SolverState state, boolean settled, int limit) {
    LevelSolver level =
        new LevelSolver(state, StepSizes.perBlock(state.layout, alpha, s), meanWeight, context);
    if (settled) {
      level.skipSettledStart();
    }
    double[] ade = new double[LevelSolver.SWEEP];
    for (int done = LevelSolver.SWEEP; ; done += LevelSolver.SWEEP) {
      level.advance(LevelSolver.SWEEP, ade);
      context.workers.checkCancelled();
      if (done >= limit) {
        break;
      }
      double gap = level.measureGap();
      level.skipSettledTiles();
      if (gap <= COARSE_GAP) {
        break;
      }
    }
    return level.activeShare() < SETTLED_BELOW;
  }
}
