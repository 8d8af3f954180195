package org.pottsflow.reproduce;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pottsflow.image.Heap;
import org.pottsflow.primaldual.Solution;
import org.pottsflow.primaldual.StepRule;
import org.pottsflow.report.LinePlot;
import org.pottsflow.report.Table;
import org.pottsflow.report.Table.Column;

/** Table 6.1 and Figure 6.1: sparse signals from n/4 Gaussian measurements. */
public final class BasisPursuitExperiment implements Experiment {
  private static final List<Integer> DEFAULT_SIZES = List.of(100, 200, 300, 400, 500, 800, 1000);
  private static final int ALPHA_STEPS = 10;

  private record Outcome(Trial trial, double residual, double error) {}

  private record Row(int n, double rho, Outcome classic, Outcome optimal) {}

  private final List<Integer> sizes;
  private final List<Integer> figureSizes;

  /**
   * Takes the values of n, or none for the default ones.
   *
   * @param figure whether to try every α of Figure 6.1 too, at the least and the greatest n
   */
  public BasisPursuitExperiment(List<Integer> requested, boolean figure) {
    sizes = TableSizes.choose(requested, DEFAULT_SIZES, SparseSignal.LEAST_LENGTH, 100_000);
    int largest = sizes.get(sizes.size() - 1);
    Heap.require(SparseSignal.bytesNeeded(largest), "basis pursuit at n = " + largest);
    figureSizes = figure ? Stream.of(sizes.get(0), largest).distinct().toList() : List.of();
  }

  @Override
  public int runs() {
    return 2 * sizes.size() + (ALPHA_STEPS + 1) * figureSizes.size();
  }

  @Override
  public Findings run(Runnable progress) {
    List<Row> rows = new ArrayList<>();
    List<LinePlot.Line> curves = new ArrayList<>();
    for (int n : sizes) {
      SparseSignal signal = new SparseSignal(n);
      Outcome classic = solve(signal, StepRule.CLASSIC, 1, progress);
      Outcome optimal = solve(signal, StepRule.OPTIMAL, 0.5, progress);
      rows.add(new Row(n, signal.rho(), classic, optimal));
      if (figureSizes.contains(n)) {
        curves.add(curve(signal, progress));
      }
    }
    return new Findings(
        text(rows) + (curves.isEmpty() ? "" : figureText(curves)),
        rows.stream().flatMap(row -> Stream.of(row.classic.trial, row.optimal.trial)).toList(),
        new LinePlot("α", "Iterations", false, curves));
  }

  private static Outcome solve(
      SparseSignal signal, StepRule rule, double alpha, Runnable progress) {
    long start = System.nanoTime();
    Solution solution = signal.solve(alpha);
    double[] x = solution.point().x();
    Trial trial = Trial.of(x.length, Trial.key(rule), solution, SparseSignal.l1Norm(x), start);
    progress.run();
    return new Outcome(trial, signal.residual(x), signal.error(x));
  }

  private static LinePlot.Line curve(SparseSignal signal, Runnable progress) {
    List<LinePlot.Point> points = new ArrayList<>();
    for (int step = 0; step <= ALPHA_STEPS; step++) {
      double alpha = (double) step / ALPHA_STEPS;
      points.add(new LinePlot.Point(alpha, signal.solve(alpha).iterations()));
      progress.run();
    }
    return new LinePlot.Line("n = " + signal.length(), points);
  }

  private static String text(List<Row> rows) {
    List<Column<Row>> columns =
        List.of(
            new Column<>("n", Row::n),
            Column.of("rho", "%.0f", Row::rho),
            new Column<>("(1.4)", row -> row.classic.trial.count()),
            new Column<>("(1.7)", row -> row.optimal.trial.count()),
            Column.of("ratio", "%.2f", row -> row.optimal.trial.iterationsOver(row.classic.trial)),
            PublishedIterations.BASIS_PURSUIT.column("paper", Row::n),
            Column.of("|x|_1", "%.2f", row -> row.optimal.trial.objective()),
            Column.of("|Ax-b|", "%.1e", row -> row.optimal.residual),
            Column.of("|x-x*|", "%.1e", row -> row.optimal.error));
    return "Table 6.1, basis pursuit: iterations under each rule, and the solution of (1.7).%n"
            .formatted()
        + "The paper's random instances are not ours, so compare the ratios.%n%n".formatted()
        + Table.of(columns, rows).text();
  }

  private static String figureText(List<LinePlot.Line> curves) {
    List<Column<Integer>> columns = new ArrayList<>();
    columns.add(Column.of("alpha", "%.1f", step -> (double) step / ALPHA_STEPS));
    for (LinePlot.Line curve : curves) {
      columns.add(Column.of(curve.name(), "%.0f", step -> curve.points().get(step).y()));
    }
    return "%nFigure 6.1: iterations under rule (1.6).%n%n".formatted()
        + Table.of(columns, IntStream.rangeClosed(0, ALPHA_STEPS).boxed().toList()).text();
  }
}
