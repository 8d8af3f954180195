package org.pottsflow.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pottsflow.report.Table.Column;
import org.pottsflow.segmentation.compare.ComparisonState;
import org.pottsflow.segmentation.compare.Parameter;
import org.pottsflow.segmentation.compare.RunStatus;
import org.pottsflow.segmentation.compare.Sweep;
import org.pottsflow.segmentation.compare.UnpackedSnapshot;

/**
 * A comparison's figures, with a row for each run. An unfinished run has empty cells.
 *
 * @param last the latest snapshot, unpacked with the reference run
 */
public record ComparisonTable(ComparisonState state, UnpackedSnapshot last) {

  /** The short table for the terminal. */
  public Table brief() {
    return table(
        List.of(
            value(state.sweep().parameter()),
            outcome("r*s", ComparisonText::stepProduct),
            new Column<>("iterations", run -> ComparisonText.iterations(status(run))),
            outcome("time", ComparisonText::time),
            outcome("energy", ComparisonText::energy),
            new Column<>("differing", run -> ComparisonText.differing(last, run))));
  }

  /** For summary.csv. */
  Table full() {
    List<Column<Integer>> columns = new ArrayList<>();
    for (Parameter parameter : Parameter.values()) {
      columns.add(value(parameter));
    }
    columns.add(new Column<>("iterations", run -> status(run).iterations()));
    columns.add(outcome("stopReason", end -> end.stopReason().key()));
    columns.add(outcome("stepProduct", RunStatus.Outcome::stepProduct));
    columns.add(outcome("seconds", end -> String.format(Locale.ROOT, "%.3f", end.seconds())));
    columns.add(outcome("labelEnergy", RunStatus.Outcome::labelEnergy));
    columns.add(outcome("ade", RunStatus.Outcome::ade));
    columns.add(outcome("gap", RunStatus.Outcome::gap));
    columns.add(new Column<>("differing", run -> last.differing().get(run)));
    columns.add(new Column<>("reference", run -> run == last.reference()));
    columns.add(new Column<>("plain", run -> state.solver().plain()));
    return table(columns);
  }

  private Table table(List<Column<Integer>> columns) {
    return Table.of(columns, IntStream.range(0, state.sweep().size()).boxed().toList());
  }

  private Column<Integer> value(Parameter parameter) {
    return new Column<>(
        parameter.key(), run -> Sweep.text(parameter.valueIn(status(run).settings())));
  }

  private Column<Integer> outcome(String heading, Function<RunStatus.Outcome, Object> cell) {
    return new Column<>(heading, run -> status(run).outcome().map(cell).orElse(""));
  }

  private RunStatus status(int run) {
    return state.entries().get(run);
  }
}
