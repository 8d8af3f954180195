package org.pottsflow.potts;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.pottsflow.image.Grid;
import org.pottsflow.parallel.Workers;

/**
 * Gets the kernel compiled while the program is busy with other things. Until it is, the Vector API
 * makes an object of every vector and runs a hundred times slower.
 */
public final class WarmUp {
  // The JIT counts calls, and narrow rows give the most calls for the least uncompiled work.
  private static final Grid GRID = new Grid(30, 40);
  private static final int ROUNDS = 20;

  private static final class Once {
    static final CompletableFuture<Void> DONE =
        CompletableFuture.runAsync(
            WarmUp::run,
            task -> {
              Thread thread = new Thread(task, "pottsflow-warm-up");
              thread.setDaemon(true);
              thread.start();
            });
  }

  private WarmUp() {}

  /** Starts warming on a background thread, unless that has been done. */
  public static void start() {
    var unused = Once.DONE;
  }

  /** Warms and waits, so that a timing taken afterwards does not include compilation. */
  public static void await() {
    Once.DONE.join();
  }

  private static void run() {
    Random random = new Random(0);
    float[][] costs = new float[3][GRID.size()];
    for (float[] cost : costs) {
      for (int i = 0; i < cost.length; i++) {
        cost[i] = random.nextFloat();
      }
    }
    float[] weight = new float[GRID.size()];
    Arrays.fill(weight, 0.5f);
    PottsProblem problem = new ArrayProblem(GRID, costs, weight);
    SolverSettings settings = SolverSettings.DEFAULT.withMaxIterations(2 * LevelSolver.SWEEP);
    try (Workers workers = new Workers(1)) {
      for (int round = 0; round < ROUNDS; round++) {
        new PottsSolver(problem, settings, workers).solve();
      }
    }
  }
}
