package org.pottsflow.gui.compare;

import atlantafx.base.theme.Styles;
import atlantafx.base.theme.Tweaks;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import javafx.scene.control.Label;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import org.jspecify.annotations.Nullable;
import org.pottsflow.gui.control.Controls;
import org.pottsflow.report.ComparisonText;
import org.pottsflow.segmentation.compare.RunStatus;

/** A row of figures for each run. The selected row is the reference. */
final class RunTable extends TableView<Integer> {
  private final Timeline timeline;

  RunTable(Timeline timeline) {
    this.timeline = timeline;
    setId("runs");
    Controls.styled(this, Styles.DENSE, Tweaks.EDGE_TO_EDGE);
    setColumnResizePolicy(CONSTRAINED_RESIZE_POLICY_ALL_COLUMNS);
    add(
        "Run",
        76,
        "Click a row to make it the reference",
        (shown, run) -> shown.standings().sweep().title(run));
    add(
        "r·s",
        54,
        "The step product that α allows; smaller is quicker",
        of(ComparisonText::stepProduct));
    add(
        "Iterations",
        92,
        "Iterations until the run stopped",
        (shown, run) -> ComparisonText.iterations(shown.standings().entries().get(run)));
    add("Time", 66, "The solver's time, without the costs", of(ComparisonText::time));
    add(
        "Energy",
        78,
        "Of the final labels; comparable only at the same μ",
        of(ComparisonText::energy));
    add(
        "Differs",
        78,
        "The share of pixels unlike the reference's, at the iteration shown",
        (shown, run) -> ComparisonText.differing(shown.moment(), run));
    setMinWidth(USE_PREF_SIZE);
    setPrefWidth(getColumns().stream().mapToDouble(TableColumn::getPrefWidth).sum());
    timeline.shown().subscribe(this::show);
    getSelectionModel()
        .selectedIndexProperty()
        .subscribe(
            row -> {
              if (row.intValue() >= 0) {
                timeline.reference().set(row.intValue());
              }
            });
  }

  private void show(@Nullable ShownComparison shown) {
    if (shown == null) {
      getItems().clear();
    } else if (getItems().isEmpty()) {
      getItems().setAll(IntStream.range(0, shown.standings().sweep().size()).boxed().toList());
      getSelectionModel().select(timeline.reference().get());
    }
  }

  private void add(
      String heading,
      double width,
      String meaning,
      BiFunction<ShownComparison, Integer, String> cell) {
    TableColumn<Integer, String> column = new TableColumn<>();
    Label label = new Label(heading);
    label.setTooltip(Controls.tooltip(meaning));
    column.setGraphic(label);
    column.setPrefWidth(width);
    column.setSortable(false);
    column.setReorderable(false);
    if (!getColumns().isEmpty()) {
      column.getStyleClass().add(Tweaks.ALIGN_RIGHT);
    }
    column.setCellValueFactory(
        row ->
            timeline
                .shown()
                .map(
                    shown ->
                        row.getValue() < shown.standings().sweep().size()
                            ? cell.apply(shown, row.getValue())
                            : ""));
    getColumns().add(column);
  }

  private static BiFunction<ShownComparison, Integer, String> of(
      Function<RunStatus.Outcome, String> figure) {
    return (shown, run) -> shown.standings().entries().get(run).outcome().map(figure).orElse("–");
  }
}
