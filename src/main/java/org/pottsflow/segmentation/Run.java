package org.pottsflow.segmentation;

import java.util.List;
import org.pottsflow.cost.Costs;
import org.pottsflow.image.Image;
import org.pottsflow.image.LabelMap;
import org.pottsflow.parallel.Workers;
import org.pottsflow.potts.PottsSolver;
import org.pottsflow.potts.Progress;
import org.pottsflow.potts.SolverMemory;
import org.pottsflow.primaldual.StopReason;

/** One job being solved, on the caller's thread. It holds the solver's memory and threads. */
public final class Run implements AutoCloseable {
  private final Job job;
  private final Costs costs;
  private final Workers workers;
  private final SolvedWindow window;
  private final PottsSolver solver;
  private final long costNanos;
  private long solverNanos;

  Run(Job job, Costs costs, long costNanos, Workers workers, SolverMemory memory) {
    this.job = job;
    this.costs = costs;
    this.costNanos = costNanos;
    this.workers = workers;
    long start = System.nanoTime();
    window = new SolvedWindow(job, costs);
    solver = new PottsSolver(window, job.settings().solver(), workers, memory);
    solverNanos = System.nanoTime() - start;
  }

  /**
   * Runs at most so many iterations, and no more than one sweep.
   *
   * @return false once the run has stopped
   */
  public boolean advance(int maxIterations) {
    long start = System.nanoTime();
    boolean goesOn = solver.advance(maxIterations).isEmpty();
    solverNanos += System.nanoTime() - start;
    return goesOn;
  }

  /** Runs to the end. */
  public Segmentation finish() {
    long start = System.nanoTime();
    StopReason reason = solver.solve();
    byte[] slots = solver.slots();
    LabelMap labels = job.segmented().withoutMissing(window.labels(slots));
    double energy = solver.energy(slots);
    solverNanos += System.nanoTime() - start;
    if (reason.converged() || reason == StopReason.ITERATION_LIMIT) {
      Tracker.of(job).ifPresent(tracker -> tracker.remember(labels));
    }
    return new Segmentation(
        job,
        costs,
        new Outcome(
            Release.number(),
            labels,
            reason,
            solver.trace(),
            solver.gap(),
            energy,
            solver.stepProduct(),
            solver.kernel(),
            costNanos / 1e9,
            (costNanos + solverNanos) / 1e9));
  }

  public List<Progress> trace() {
    return solver.trace();
  }

  public Costs costs() {
    return costs;
  }

  /** The labels at the present iteration, under the job's patches. */
  public LabelMap labels() {
    return Segmentation.patched(
        job, job.segmented().withoutMissing(window.labels(solver.slots())), 0);
  }

  /** The present u, in [0, 1] and summing to 1, with one channel for each of the costs' labels. */
  public Image softLabels() {
    return window.softLabels(solver.softLabels());
  }

  /** Ends the worker threads. The labels can still be read. */
  @Override
  public void close() {
    workers.close();
  }
}
