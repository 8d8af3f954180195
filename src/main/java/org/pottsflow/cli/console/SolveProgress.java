package org.pottsflow.cli.console;

import java.io.PrintWriter;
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
        percent = Math.max(percent, Math.round(100 * settings.shareDone(run.trace())));
        bar.stepTo(percent);
      }
    }
  }
}
