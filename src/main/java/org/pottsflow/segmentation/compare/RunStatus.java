package org.pottsflow.segmentation.compare;

import java.util.List;
import java.util.Optional;
import org.pottsflow.potts.Progress;
import org.pottsflow.primaldual.StopReason;
import org.pottsflow.segmentation.Segmentation;
import org.pottsflow.segmentation.Settings;

/**
 * The progress of one run of a comparison.
 *
 * @param outcome empty until the run stops by its own rules
 */
public record RunStatus(Settings settings, List<Progress> trace, Optional<Outcome> outcome) {
  /**
   * The figures of a finished run, as in {@link Segmentation}.
   *
   * @param seconds the solver's time alone, since runs may share their costs
   */
  public record Outcome(
      StopReason stopReason,
      double stepProduct,
      double seconds,
      double labelEnergy,
      double ade,
      double gap) {
    static Outcome of(Segmentation result) {
      return new Outcome(
          result.stopReason(),
          result.stepProduct(),
          result.solveSeconds() - result.costSeconds(),
          result.labelEnergy(),
          result.ade(),
          result.gap());
    }
  }

  public int iterations() {
    return trace.size();
  }

  public boolean converged() {
    return outcome.isPresent() && outcome.get().stopReason().converged();
  }
}
