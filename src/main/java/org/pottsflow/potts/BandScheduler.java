package org.pottsflow.potts;

import java.util.function.IntConsumer;
import org.pottsflow.parallel.Workers;

/** Advances the active tiles of a state on all threads, allocating nothing. */
final class BandScheduler {
  private final RowLayout layout;
  private final TileSet active;
  private final Workers workers;
  private final SolverContext context;
  private final int passLength;
  private final Band[] bands;
  private final int[] starts;
  private final double[][] changes;
  private final IntConsumer copyGhosts;
  private final IntConsumer advanceBand;
  private StepSizes steps;

  BandScheduler(
      SolverState state,
      StepSizes first,
      TileSet active,
      TileSet read,
      BandPartition partition,
      RowSpan[] spans,
      SolverContext context) {
    this.active = active;
    steps = first;
    workers = context.workers;
    this.context = context;
    layout = state.layout;
    passLength = partition.iterations();
    bands = new Band[partition.count()];
    for (int i = 0; i < bands.length; i++) {
      bands[i] = new Band(state, active, partition, spans[i], context);
    }
    starts = new int[bands.length + 1];
    changes = new double[passLength][layout.grid.height()];
    copyGhosts = band -> bands[band].copyGhosts(read);
    advanceBand = band -> bands[band].advance(steps, changes, workers);
  }

  void use(StepSizes next) {
    steps = next;
  }

  /**
   * Runs {@code count} iterations and writes their ADE to {@code ade}.
   *
   * @return false if cancelled; the rows have then had different numbers of iterations
   */
  boolean advance(int count, double[] ade) {
    context.count(count * active.divide(starts) * layout.labels);
    for (int done = 0; done < count; done += passLength) {
      int iterations = Math.min(passLength, count - done);
      for (int i = 0; i < bands.length; i++) {
        bands[i].assign(starts[i], starts[i + 1], iterations);
      }
      if (bands.length > 1) {
        workers.run(bands.length, copyGhosts);
      }
      workers.run(bands.length, advanceBand);
      if (workers.isCancelled()) {
        return false;
      }
      for (int t = 0; t < iterations; t++) {
        double sum = 0;
        for (double change : changes[t]) {
          sum += change;
        }
        // The second label of a pair changes as much as the first.
        double length = Math.sqrt(layout.pair ? 2 * sum : sum);
        ade[done + t] = length / ((double) layout.labelCount() * layout.grid.size());
      }
    }
    return true;
  }
}
