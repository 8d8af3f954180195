package org.pottsflow.reproduce;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.pottsflow.image.Heap;
import org.pottsflow.primaldual.Assignment;
import org.pottsflow.primaldual.StepRule;
import org.pottsflow.report.LinePlot;
import org.pottsflow.report.Table;
import org.pottsflow.report.Table.Column;

/** Table 7.3: assignment problems with benefits uniform in [0, 10]. */
public final class AssignmentExperiment implements Experiment {
  private static final List<Integer> DEFAULT_SIZES = List.of(20, 50, 80, 100, 200, 300);

  // The benefits, the solver's vectors, and two solutions if the heuristic falls back.
  private static final long BYTES_PER_ENTRY = 14 * Double.BYTES;

  /** {@code last} is the heuristic's result. */
  private record Row(int n, Trial classic, Trial optimal, Trial heuristic, Assignment last) {}

  private final List<Integer> sizes;

  /** Takes the values of n, or none for the default ones. */
  public AssignmentExperiment(List<Integer> requested) {
    sizes = TableSizes.choose(requested, DEFAULT_SIZES, 1, 40_000);
    long largest = sizes.get(sizes.size() - 1);
    Heap.require(BYTES_PER_ENTRY * largest * largest, "assignment at n = " + largest);
  }

  @Override
  public int runs() {
    return StepRule.values().length * sizes.size();
  }

  @Override
  public Findings run(Runnable progress) {
    List<Row> rows = sizes.stream().map(n -> solve(n, progress)).toList();
    List<LinePlot.Line> lines =
        List.of(
            Trial.line("classic (1.4)", rows, Row::classic),
            Trial.line("optimal (1.7)", rows, Row::optimal),
            Trial.line("heuristic (7.6)", rows, Row::heuristic));
    return new Findings(
        text(rows),
        rows.stream().flatMap(row -> Stream.of(row.classic, row.optimal, row.heuristic)).toList(),
        new LinePlot("n", "Iterations", true, lines));
  }

  private static Row solve(int n, Runnable progress) {
    Random random = new Random(n);
    double[][] c = new double[n][n];
    for (double[] row : c) {
      Arrays.setAll(row, j -> 10 * random.nextDouble());
    }
    List<Trial> trials = new ArrayList<>();
    List<Assignment> results = new ArrayList<>();
    for (StepRule rule : List.of(StepRule.CLASSIC, StepRule.OPTIMAL, StepRule.HEURISTIC)) {
      long start = System.nanoTime();
      Assignment result = Assignment.maximize(c, rule, Assignment.PAPER_OPTIONS);
      results.add(result);
      trials.add(
          new Trial(
              n,
              Trial.key(rule),
              result.iterations(),
              result.relaxedValue(),
              result.stopReason(),
              Trial.secondsSince(start)));
      progress.run();
    }
    return new Row(n, trials.get(0), trials.get(1), trials.get(2), results.get(2));
  }

  private static String text(List<Row> rows) {
    List<Column<Row>> columns =
        List.of(
            new Column<>("n", Row::n),
            new Column<>("(1.4)", row -> row.classic.count()),
            new Column<>("(1.7)", row -> row.optimal.count()),
            new Column<>(
                "(7.6)",
                row -> row.heuristic.count() + (row.last.fellBack() ? " (fell back)" : "")),
            Column.of("speed-up", "%.1f", row -> row.classic.iterationsOver(row.heuristic)),
            PublishedIterations.ASSIGNMENT.column("paper", Row::n),
            Column.of("Phi(x)", "%.2f", row -> row.last.relaxedValue()),
            Column.of("optimum", "%.2f", row -> row.last.value()));
    return "Table 7.3, assignment: iterations under each rule, and the value that (7.6) reached.%n"
            .formatted()
        + "The paper's random instances are not ours, so compare the ratios.%n%n".formatted()
        + Table.of(columns, rows).text();
  }
}
