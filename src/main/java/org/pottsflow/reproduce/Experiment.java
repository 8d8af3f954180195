package org.pottsflow.reproduce;

import java.util.List;
import org.pottsflow.report.LinePlot;

/** One of the paper's experiments. Its instances are seeded, so its iteration counts repeat. */
public interface Experiment {
  /**
   * What an experiment found.
   *
   * @param text our figures beside the paper's
   */
  record Findings(String text, List<Trial> trials, LinePlot plot) {}

  /** The number of solves. */
  int runs();

  /** Runs every solve, and calls {@code progress} after each. */
  Findings run(Runnable progress);
}
