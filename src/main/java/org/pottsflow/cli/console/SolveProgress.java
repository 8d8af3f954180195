package org.pottsflow.cli.console;

import java.io.PrintWriter;
import java.util.List;
import org.pottsflow.potts.Progress;
import org.pottsflow.potts.SolverSettings;
import org.pottsflow.segmentation.Run;

/** A progress bar for one solve that takes long enough to need one. */
public final class SolveProgress {
  private static final long QUIET_NANOS = 1_000_000_000;

  private SolveProgress() {}

  /** Advances the run to its end if a terminal can show that; otherwise it leaves the run alone. */
  public static void show(Run run, SolverSettings settings, PrintWriter err) {
    if (!Terminal.showsStandardError()) {
      return;
    }
    long start = System.nanoTime();
    while (System.nanoTime() - start < QUIET_NANOS) {
      if (!run.advance(Integer.MAX_VALUE)) {
        return;
      }
    }
    try (ProgressDisplay bar = new ProgressDisplay(err, "Solving", 100)) {
      long percent = 0;
      while (run.advance(Integer.MAX_VALUE)) {
        percent = Math.max(percent, Math.round(100 * share(run.trace(), settings)));
        bar.stepTo(percent);
      }
    }
  }

  /** How near the nearest stopping rule is, with the gap and ADE on a logarithmic scale. */
  public static double share(List<Progress> trace, SolverSettings settings) {
    double share = (double) trace.size() / settings.maxIterations();
    for (Progress step : trace) {
      share = Math.max(share, fallen(1, step.gap(), settings.gap()));
      share = Math.max(share, fallen(trace.get(0).ade(), step.ade(), settings.ade()));
    }
    return Math.min(share, 1);
  }

  private static double fallen(double first, double now, double goal) {
    return goal > 0 && now > 0 && first > goal ? Math.log(first / now) / Math.log(first / goal) : 0;
  }
}
