package org.pottsflow.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.pottsflow.segmentation.compare.ComparisonState;
import org.pottsflow.segmentation.compare.RunStatus;
import org.pottsflow.segmentation.compare.Sweep;

/** The two charts of a comparison. */
public final class ComparisonCharts {
  private ComparisonCharts() {}

  /** Each run's ADE. */
  public static ConvergenceChart curves(ComparisonState state) {
    Sweep sweep = state.sweep();
    return ConvergenceChart.ofRuns(
        IntStream.range(0, sweep.size()).mapToObj(sweep::title).toList(),
        state.entries().stream().map(RunStatus::trace).toList(),
        state.solver());
  }

  /**
   * Iterations against the swept value, like Figure 6.1. A run that did not converge has no point.
   */
  public static LinePlot iterations(ComparisonState state) {
    Sweep sweep = state.sweep();
    List<LinePlot.Point> points = new ArrayList<>();
    for (int run = 0; run < sweep.size(); run++) {
      RunStatus status = state.entries().get(run);
      double iterations = status.converged() ? status.iterations() : Double.NaN;
      points.add(new LinePlot.Point(sweep.values().get(run), iterations));
    }
    return new LinePlot(
        sweep.parameter().symbol(), "Iterations", false, List.of(new LinePlot.Line("", points)));
  }
}
