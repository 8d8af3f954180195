package org.pottsflow.segmentation.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.pottsflow.cost.Costs;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Heap;
import org.pottsflow.potts.PottsSolver;
import org.pottsflow.potts.WarmUp;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.MemoryBudget;
import org.pottsflow.segmentation.Run;
import org.pottsflow.segmentation.Segmenter;

/**
 * Solves a job once for each value of a sweep. The runs take turns in short rounds, so that all are
 * at the same iteration between rounds, and each gives just what it would give alone.
 */
public final class Comparison {
  private static final long HISTORY_BYTES = 48 << 20;
  private static final int LONGEST_ROUND = 32;

  // Unpacked labels for each run: those on screen, those on their way, and two snapshots at worst.
  private static final int LABEL_COPIES = 4;

  private Comparison() {}

  /**
   * Runs to the end on the caller's thread.
   *
   * @param listener is called at the start and after every round
   * @throws org.pottsflow.image.InputException if the job is invalid or the runs cannot all fit in
   *     memory, before any has begun
   * @throws java.util.concurrent.CancellationException if it is cancelled
   */
  public static ComparisonState run(
      Job job, Sweep sweep, BooleanSupplier cancelled, Consumer<ComparisonState> listener) {
    Heap.require(
        bytesNeeded(job, sweep),
        "comparing " + sweep.size() + " runs on " + job.image().grid().describe() + " pixels");
    WarmUp.await(job.image().grid());
    List<SweepRun> runs = new ArrayList<>();
    try {
      start(job, sweep, cancelled, runs);
      SnapshotHistory history = new SnapshotHistory(HISTORY_BYTES);
      while (true) {
        List<RunStatus> statuses = runs.stream().map(SweepRun::entry).toList();
        int iteration = statuses.stream().mapToInt(RunStatus::iterations).max().orElseThrow();
        history.add(new Snapshot(iteration, runs.stream().map(SweepRun::labels).toList()));
        ComparisonState state = new ComparisonState(job, sweep, statuses, history.snapshots());
        listener.accept(state);
        if (state.finished()) {
          return state;
        }
        // The labels move most in the first iterations, so those get a round each.
        int round = Math.max(1, Math.min(iteration / 8, LONGEST_ROUND));
        runs.forEach(run -> run.advanceTo(iteration + round));
      }
    } finally {
      runs.forEach(SweepRun::close);
    }
  }

  private static long bytesNeeded(Job job, Sweep sweep) {
    Grid grid = job.image().grid();
    int channels = job.image().channelCount();
    int labels = MemoryBudget.labelCount(job);
    double further = PottsSolver.bytesNeeded(grid, labels, job.settings().solver());
    if (!sharesCosts(sweep)) {
      further += job.source().bytesNeeded(grid, channels, labels);
    }
    return (long)
        (MemoryBudget.bytesNeeded(job)
            + (sweep.size() - 1) * further
            + (double) LABEL_COPIES * sweep.size() * grid.size()
            + HISTORY_BYTES);
  }

  private static boolean sharesCosts(Sweep sweep) {
    return sweep.parameter() != Parameter.MU;
  }

  private static void start(Job job, Sweep sweep, BooleanSupplier cancelled, List<SweepRun> runs) {
    Segmenter segmenter = new Segmenter(job.image());
    Costs shared = null;
    for (int index = 0; index < sweep.size(); index++) {
      Job own = job.withSettings(sweep.settings(job.settings(), index));
      Run run =
          shared == null
              ? segmenter.start(own, cancelled)
              : segmenter.start(own, shared, cancelled);
      try {
        runs.add(new SweepRun(own.settings(), run));
      } catch (RuntimeException | Error failure) {
        run.close();
        throw failure;
      }
      shared = sharesCosts(sweep) ? run.costs() : null;
    }
  }
}
