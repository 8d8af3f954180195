package org.pottsflow.potts;

import java.util.function.Supplier;
import org.pottsflow.image.Grid;
import org.pottsflow.parallel.Workers;

/**
 * A parallel loop over the rows of a grid. It is split into ranges of y, so one thread visits all
 * rows with the same y, in the order of z. The supplier is called once for each range, so a task
 * may own scratch arrays.
 */
final class RowLoop {
  private static final int UNCANCELLABLE_RANGES = 32;

  /** Work on the row of pixels at y and z. */
  @FunctionalInterface
  interface Task {
    void run(int y, int z);
  }

  private RowLoop() {}

  /** Visits every row, or throws {@link java.util.concurrent.CancellationException}. */
  static void run(Grid grid, Workers workers, Supplier<Task> tasks) {
    workers.forRanges(grid.height(), (from, to) -> visit(grid, from, to, tasks.get()));
  }

  /** Visits every row, even if the job is cancelled. */
  static void runUncancellably(Grid grid, Workers workers, Supplier<Task> tasks) {
    long height = grid.height();
    workers.run(
        UNCANCELLABLE_RANGES,
        range -> {
          int from = (int) (height * range / UNCANCELLABLE_RANGES);
          int to = (int) (height * (range + 1) / UNCANCELLABLE_RANGES);
          visit(grid, from, to, tasks.get());
        });
  }

  private static void visit(Grid grid, int from, int to, Task task) {
    for (int y = from; y < to; y++) {
      for (int z = 0; z < grid.depth(); z++) {
        task.run(y, z);
      }
    }
  }
}
