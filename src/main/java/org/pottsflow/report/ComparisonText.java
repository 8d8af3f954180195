package org.pottsflow.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.pottsflow.potts.SolverSettings;
import org.pottsflow.segmentation.compare.ComparisonState;
import org.pottsflow.segmentation.compare.Parameter;
import org.pottsflow.segmentation.compare.RunStatus;
import org.pottsflow.segmentation.compare.Sweep;
import org.pottsflow.segmentation.compare.UnpackedSnapshot;

/** A comparison in words, the same on screen, on the contact sheet and in the terminal. */
public final class ComparisonText {
  private ComparisonText() {}

  /** Which solver ran, with the settings that all runs shared. */
  public static String conditions(ComparisonState state) {
    SolverSettings solver = state.solver();
    List<String> parts = new ArrayList<>();
    parts.add(solver.plain() ? "The paper's solver, cold start" : "Tuned solver, coarse start");
    for (Parameter fixed : Parameter.values()) {
      if (fixed != state.sweep().parameter()) {
        parts.add(fixed.symbol() + " = " + Sweep.text(fixed.valueIn(state.job().settings())));
      }
    }
    List<String> rules = new ArrayList<>();
    if (solver.ade() > 0) {
      rules.add("ADE < " + Sweep.text(solver.ade()));
    }
    if (solver.gap() > 0) {
      rules.add("gap ≤ " + Sweep.text(solver.gap()));
    }
    parts.add(
        "until "
            + (rules.isEmpty()
                ? "iteration " + solver.maxIterations()
                : String.join(" or ", rules)));
    return String.join(" · ", parts);
  }

  /** The iterations, marked where the run ended without meeting a tolerance. */
  public static String iterations(RunStatus status) {
    return status.iterations()
        + status
            .outcome()
            .map(
                outcome ->
                    switch (outcome.stopReason()) {
                      case ITERATION_LIMIT -> " (limit)";
                      case DIVERGED -> " (diverged)";
                      default -> "";
                    })
            .orElse("");
  }

  /** A run's iteration in a snapshot, and how it ended if it had stopped by then. */
  public static String position(RunStatus status, UnpackedSnapshot snapshot) {
    if (status.outcome().isEmpty() || snapshot.iteration() < status.iterations()) {
      return "iteration " + snapshot.iteration();
    }
    return (status.converged() ? "converged at " : "ended at ") + iterations(status);
  }

  /**
   * The share of a run's pixels that differ from the reference run. It is "0%" only if no pixel
   * differs.
   */
  public static String differing(UnpackedSnapshot snapshot, int run) {
    double percent = 100 * snapshot.differing().get(run);
    if (run == snapshot.reference()) {
      return "reference";
    } else if (percent == 0) {
      return "0%";
    }
    return percent < 0.001 ? "<0.001%" : format(percent < 1 ? "%.3f%%" : "%.1f%%", percent);
  }

  /** Seven digits, since runs that agree differ only in the last few. */
  public static String energy(RunStatus.Outcome outcome) {
    return format(Math.abs(outcome.labelEnergy()) < 1e6 ? "%.7g" : "%.0f", outcome.labelEnergy());
  }

  public static String stepProduct(RunStatus.Outcome outcome) {
    return format("%.2f", outcome.stepProduct());
  }

  public static String time(RunStatus.Outcome outcome) {
    return format("%.2f s", outcome.seconds());
  }

  private static String format(String pattern, double value) {
    return String.format(Locale.ROOT, pattern, value);
  }
}
