package org.pottsflow.gui.document;

import java.util.List;
import java.util.Locale;
import org.pottsflow.gui.control.Numbers;
import org.pottsflow.potts.Progress;
import org.pottsflow.segmentation.Segmentation;

/** The status line's words for a run. */
final class StatusText {
  private StatusText() {}

  static String ofProgress(String doing, List<Progress> trace) {
    if (trace.isEmpty()) {
      return doing;
    }
    double gap =
        trace.stream()
            .mapToDouble(Progress::gap)
            .filter(Double::isFinite)
            .reduce(Double.NaN, (earlier, later) -> later);
    return doing + ": iteration " + trace.size() + gap(gap);
  }

  static String ofEnd(Segmentation result) {
    if (result.isFixed()) {
      return result.job().decisions().done() ? "Done" : "Fixed result";
    }
    if (result.isStored()) {
      return "Result stored by PottsFlow " + result.outcome().release();
    }
    String reason =
        switch (result.stopReason()) {
          case GAP -> "Converged";
          case ADE, STEP_LENGTH -> "Converged on ADE";
          case ITERATION_LIMIT -> "Reached the iteration limit";
          case CANCELLED -> "Stopped";
          case DIVERGED, INFEASIBLE -> "Diverged";
        };
    return String.format(
        Locale.ROOT,
        "%s: %d %s%s, %.2f s",
        reason,
        result.iterations(),
        result.iterations() == 1 ? "iteration" : "iterations",
        gap(result.gap()),
        result.solveSeconds());
  }

  private static String gap(double gap) {
    return Double.isFinite(gap) ? ", gap " + Numbers.format(100 * gap, 2) + "%" : "";
  }
}
