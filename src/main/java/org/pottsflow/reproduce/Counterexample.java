package org.pottsflow.reproduce;

import java.util.ArrayList;
import java.util.List;
import org.pottsflow.primaldual.LinearOperator;
import org.pottsflow.primaldual.Options;
import org.pottsflow.primaldual.Point;
import org.pottsflow.primaldual.PrimalDual;
import org.pottsflow.primaldual.ProximalMap;
import org.pottsflow.primaldual.SaddlePointProblem;
import org.pottsflow.primaldual.Solution;
import org.pottsflow.primaldual.Steps;
import org.pottsflow.report.LinePlot;
import org.pottsflow.report.Table;
import org.pottsflow.report.Table.Column;

/** Section 3.2: min { 0·x | x = 0 } with s = 1 shows that the 0.75 of (1.7) cannot be lowered. */
public final class Counterexample implements Experiment {
  private static final int MAX_ITERATIONS = 1000;

  private record Case(String rule, double r) {}

  private record Row(double r, Trial trial, List<LinePlot.Point> distances) {
    double distance() {
      return distances.get(distances.size() - 1).y();
    }

    /** The mean factor of one iteration, over the second half of the run. */
    double growth() {
      int half = distances.size() / 2;
      return Math.pow(distance() / distances.get(distances.size() - 1 - half).y(), 1.0 / half);
    }
  }

  private static final List<Case> CASES =
      List.of(
          new Case("classic", 1.01),
          new Case("optimal", 0.76),
          new Case("boundary", 0.75),
          new Case("beyond", 0.74));

  @Override
  public int runs() {
    return CASES.size();
  }

  @Override
  public Findings run(Runnable progress) {
    List<Row> rows = new ArrayList<>();
    for (Case each : CASES) {
      rows.add(solve(each));
      progress.run();
    }
    List<Column<Row>> columns =
        List.of(
            new Column<>("r", Row::r),
            new Column<>("iterations", row -> row.trial.iterations()),
            new Column<>("stop", row -> row.trial.stopReason().key()),
            Column.of("|u|", "%.1e", Row::distance),
            Column.of("growth", "%.2f", Row::growth),
            Column.of("paper", "%.2f", row -> largestEigenvalue(row.r)));
    String text =
        "Section 3.2, min { 0 x | x = 0 } with s = 1, from u = (1, 1): the growth of |u| in%n"
                .formatted()
            + "each iteration, beside the largest eigenvalue of (3.7) in magnitude.%n%n".formatted()
            + Table.of(columns, rows).text();
    List<LinePlot.Line> lines =
        rows.stream().map(row -> new LinePlot.Line("r = " + row.r, row.distances)).toList();
    return new Findings(
        text,
        rows.stream().map(Row::trial).toList(),
        new LinePlot("Iteration", "Distance to the solution", true, lines));
  }

  private static Row solve(Case each) {
    long start = System.nanoTime();
    List<LinePlot.Point> distances = new ArrayList<>();
    Options options =
        Options.DEFAULT
            .withMaxIterations(MAX_ITERATIONS)
            .withListener(
                k ->
                    distances.add(
                        new LinePlot.Point(
                            k.number(), Math.hypot(k.point().x()[0], k.point().y()[0]))));
    Solution solution =
        PrimalDual.solve(
            SaddlePointProblem.equalityConstrained(
                ProximalMap.zero(), LinearOperator.of(new double[][] {{1}}), new double[1]),
            new Steps(1, each.r, 1),
            new Point(new double[] {1}, new double[] {1}),
            options);
    // The objective is 0·x wherever the run ends.
    return new Row(each.r, Trial.of(1, each.rule, solution, 0, start), distances);
  }

  /** Above r = 1 the two eigenvalues are conjugate, and their product is 1 − 1/r. */
  private static double largestEigenvalue(double r) {
    return r > 1 ? Math.sqrt(1 - 1 / r) : 1 / r - 1 + Math.sqrt(1 / (r * r) - 1 / r);
  }
}
