package org.pottsflow.segmentation.compare;

import java.util.List;
import org.pottsflow.potts.SolverSettings;
import org.pottsflow.segmentation.Job;

/**
 * A comparison between two rounds. It is immutable, and holds none of the solvers' memory.
 *
 * @param job the job before the sweep changes it
 * @param entries in the order of the sweep's values
 * @param history from the start to the latest iteration, with gaps
 */
public record ComparisonState(
    Job job, Sweep sweep, List<RunStatus> entries, List<Snapshot> history) {
  public Snapshot latest() {
    return history.get(history.size() - 1);
  }

  public boolean finished() {
    return entries.stream().allMatch(status -> status.outcome().isPresent());
  }

  /** The solver and stopping rules of all runs. */
  public SolverSettings solver() {
    return job.settings().solver();
  }
}
