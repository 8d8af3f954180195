package org.pottsflow.reproduce;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.pottsflow.potts.SolverSettings;
import org.pottsflow.potts.WarmUp;
import org.pottsflow.primaldual.StepRule;
import org.pottsflow.report.LinePlot;
import org.pottsflow.report.Table;
import org.pottsflow.report.Table.Column;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.Segmentation;
import org.pottsflow.segmentation.Segmenter;

/** Table 6.2: scheme (6.5) as published, on one image, for several values of s. */
public final class PottsExperiment implements Experiment {
  /** The paper's number of labels. */
  public static final int LABELS = 4;

  private static final List<Integer> DEFAULT_S = List.of(3, 4, 5, 6, 7);

  private record Row(int s, Trial classic, Trial optimal) {}

  private final Job job;
  private final List<Integer> values;

  /** Takes the values of s, or none for the paper's. The job's solver settings are not used. */
  public PottsExperiment(Job job, List<Integer> requested) {
    this.job = job;
    values = TableSizes.choose(requested, DEFAULT_S, 1, 1000);
  }

  @Override
  public int runs() {
    return 2 * values.size();
  }

  @Override
  public Findings run(Runnable progress) {
    WarmUp.await(job.image().grid());
    Segmenter segmenter = new Segmenter(job.image());
    List<Row> rows = new ArrayList<>();
    for (int s : values) {
      Trial classic = solve(segmenter, s, StepRule.CLASSIC, 1);
      progress.run();
      rows.add(new Row(s, classic, solve(segmenter, s, StepRule.OPTIMAL, 0.5)));
      progress.run();
    }
    List<LinePlot.Line> lines =
        List.of(
            Trial.line("classic (1.4)", rows, Row::classic),
            Trial.line("optimal (1.7)", rows, Row::optimal));
    return new Findings(
        text(rows),
        rows.stream().flatMap(row -> Stream.of(row.classic, row.optimal)).toList(),
        new LinePlot("s", "Iterations", false, lines));
  }

  private Trial solve(Segmenter segmenter, int s, StepRule rule, double alpha) {
    SolverSettings solver = SolverSettings.PLAIN.withAlpha(alpha).withS(s);
    Segmentation result = segmenter.segment(job.withSettings(job.settings().withSolver(solver)));
    return new Trial(
        s,
        Trial.key(rule),
        result.iterations(),
        result.labelEnergy(),
        result.stopReason(),
        result.solveSeconds());
  }

  private String text(List<Row> rows) {
    List<Column<Row>> columns =
        List.of(
            new Column<>("s", Row::s),
            new Column<>("(1.4)", row -> row.classic.count()),
            new Column<>("(1.7)", row -> row.optimal.count()),
            Column.of("ratio", "%.2f", row -> row.optimal.iterationsOver(row.classic)),
            PublishedIterations.FLOWERS.column("paper: flowers", Row::s),
            PublishedIterations.BUTTERFLY.column("butterfly", Row::s),
            Column.of("energy (1.4)", "%.1f", row -> row.classic.objective()),
            Column.of("energy (1.7)", "%.1f", row -> row.optimal.objective()));
    return "Table 6.2, the Potts model: iterations to ADE < 1e-7 under each rule, on %s pixels%n"
            .formatted(job.image().grid().describe())
        + "with %s labels and mu = %s. The paper states neither its colours nor its mu.%n%n"
            .formatted(job.seeds().labels().size(), job.settings().costs().mu())
        + Table.of(columns, rows).text();
  }
}
