package org.pottsflow.potts;

import java.util.concurrent.CompletableFuture;
import org.pottsflow.image.Grid;

/** Gets the vector kernel compiled, on a background thread, before the solver needs it. */
public final class WarmUp {
  // A short solve updates each pixel about this often, on all its grids together.
  private static final int USUAL_ITERATIONS = 40;

  private WarmUp() {}

  /** Starts warming if this problem and the earlier ones are work enough to gain from it. */
  public static void expect(Grid grid, int labels, SolverSettings settings) {
    RowLayout layout = RowLayout.of(grid, labels, settings.plain());
    FastestKernel.of(layout).expect((long) USUAL_ITERATIONS * grid.size() * layout.labels);
  }

  /** Starts warming for problems with as many axes as this grid, however small they are. */
  public static void start(Grid grid) {
    var unused = trials(grid);
  }

  /** Warms and waits, so that a timing taken afterwards does not include compilation. */
  public static void await(Grid grid) {
    trials(grid).join();
  }

  private static CompletableFuture<Void> trials(Grid grid) {
    return CompletableFuture.allOf(
        FastestKernel.of(RowLayout.of(grid, 2, false)).trial.start(),
        FastestKernel.of(RowLayout.of(grid, 3, false)).trial.start());
  }
}
