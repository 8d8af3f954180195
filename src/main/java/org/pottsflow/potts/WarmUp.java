package org.pottsflow.potts;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import org.pottsflow.image.Grid;
import org.pottsflow.parallel.Workers;

/**
 * Gets the kernel compiled while the program is busy with other things. Until it is, the Vector API
 * makes an object of every vector and runs a hundred times slower.
 */
public final class WarmUp {
  private static final AtomicBoolean STARTED = new AtomicBoolean();

  private WarmUp() {}

  /** Starts warming on a background thread, once. */
  public static void start() {
    if (STARTED.compareAndSet(false, true)) {
      Thread thread = new Thread(WarmUp::run, "pottsflow-warm-up");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private static void run() {
    Grid grid = new Grid(30, 40);
    Random random = new Random(0);
    float[][] costs = new float[3][grid.size()];
    for (float[] cost : costs) {
      for (int i = 0; i < cost.length; i++) {
        cost[i] = random.nextFloat();
      }
    }
    float[] weight = new float[grid.size()];
    Arrays.fill(weight, 0.5f);
    try (Workers workers = new Workers(1)) {
      for (int round = 0; round < 30; round++) {
        new PottsSolver(
                new ArrayProblem(grid, costs, weight),
                SolverSettings.DEFAULT.withMaxIterations(32),
                workers)
            .solve();
      }
    }
  }
}
