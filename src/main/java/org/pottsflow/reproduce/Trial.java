package org.pottsflow.reproduce;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.pottsflow.primaldual.Solution;
import org.pottsflow.primaldual.StepRule;
import org.pottsflow.primaldual.StopReason;
import org.pottsflow.report.LinePlot;
import org.pottsflow.report.Table;
import org.pottsflow.report.Table.Column;

/**
 * One solve of an experiment.
 *
 * @param size the row of the paper's table: n, or s for the Potts model
 */
public record Trial(
    int size,
    String rule,
    int iterations,
    double objective,
    StopReason stopReason,
    double seconds) {
  /** A solve that began at a {@link System#nanoTime} and has just ended. */
  static Trial of(int size, String rule, Solution solution, double objective, long start) {
    return new Trial(
        size, rule, solution.iterations(), objective, solution.stopReason(), secondsSince(start));
  }

  /** The table that --csv writes. */
  public static Table table(List<Trial> trials) {
    return Table.of(
        List.of(
            new Column<>("size", Trial::size),
            new Column<>("rule", Trial::rule),
            new Column<>("iterations", Trial::iterations),
            new Column<>("objective", Trial::objective),
            new Column<Trial>("stopReason", trial -> trial.stopReason.key()),
            Column.of("seconds", "%.3f", Trial::seconds)),
        trials);
  }

  static String key(StepRule rule) {
    return rule.name().toLowerCase(Locale.ROOT);
  }

  static double secondsSince(long nanoTime) {
    return (System.nanoTime() - nanoTime) / 1e9;
  }

  /** Iterations against size, for one trial of each row. */
  static <T> LinePlot.Line line(String name, List<T> rows, Function<T, Trial> choice) {
    return new LinePlot.Line(
        name,
        rows.stream().map(choice).map(t -> new LinePlot.Point(t.size, t.iterations)).toList());
  }

  /** The iterations, with the reason if the run stopped short of its tolerance. */
  String count() {
    return iterations + (stopReason.converged() ? "" : " (" + stopReason.key() + ")");
  }

  double iterationsOver(Trial other) {
    return (double) iterations / other.iterations;
  }
}
