package org.pottsflow.potts;

import java.util.Optional;
import org.pottsflow.parallel.Workers;

/**
 * The coarse-to-fine start. Flow crosses one pixel in an iteration, so coarse grids compute its
 * long-range part at a fraction of the cost.
 */
record Pyramid(double alpha, double s, double meanWeight, SolverContext context) {
  private static final double COARSE_GAP = 0.02;

  // Each level down has a quarter of the pixels, and gets twice the iterations.
  private static final int FIRST_LIMIT = 32;
  private static final int HIGHEST_LIMIT = 512;

  /** The memory of all the levels below a grid. */
  static long bytesNeeded(RowLayout fine) {
    return Coarsening.of(fine)
        .map(step -> step.coarse().bytes() + bytesNeeded(step.coarse()))
        .orElse(0L);
  }

  /** Initializes the variables of a state that holds its costs and is otherwise zero. */
  void start(SolverState state) {
    start(state, FIRST_LIMIT);
  }

  private void start(SolverState state, int limit) {
    Workers workers = context.workers;
    Optional<Coarsening> step = Coarsening.of(state.layout);
    if (step.isEmpty()) {
      InitialValues.cold(state, workers);
      return;
    }
    SolverState coarse = step.get().restrict(state, meanWeight, context);
    start(coarse, Math.min(2 * limit, HIGHEST_LIMIT));
    solve(coarse, limit);
    InitialValues.sharpen(coarse, workers);
    step.get().prolong(coarse, state, workers);
    InitialValues.fromFlows(state, workers);
  }

  private void solve(SolverState state, int limit) {
    LevelSolver level =
        new LevelSolver(state, StepSizes.perBlock(state.layout, alpha, s), meanWeight, context);
    double[] ade = new double[LevelSolver.SWEEP];
    level.measureGap();
    for (int done = LevelSolver.SWEEP; ; done += LevelSolver.SWEEP) {
      level.skipSettledTiles();
      level.advance(LevelSolver.SWEEP, ade);
      context.workers.checkCancelled();
      if (done >= limit || level.measureGap() <= COARSE_GAP) {
        return;
      }
    }
  }
}
