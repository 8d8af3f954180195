package org.pottsflow.gui.control;

import atlantafx.base.theme.Styles;
import atlantafx.base.theme.Tweaks;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import org.jspecify.annotations.Nullable;
import org.pottsflow.gui.task.LatestTask;
import org.pottsflow.io.CountingOrder;

/**
 * A table of numbers and text that a click on a heading sorts. Its items are row numbers, and only
 * the cells on view are made, so it suits very many rows.
 */
public final class DataTable extends TableView<Integer> {
  /**
   * A heading, and each row's cell: text, or a number that is NaN for none. Any thread may ask for
   * a cell.
   */
  public record Column(String heading, IntFunction<Object> cell) {}

  private static final double ROW_HEIGHT = 24;
  private static final double CHARACTER_WIDTH = 8.2;
  private static final int ROWS_MEASURED = 30;

  private final LatestTask sorting = new LatestTask();
  private final ObjectProperty<@Nullable Integer> chosen = new SimpleObjectProperty<>();
  private List<Column> columns = List.of();
  private Consumer<Integer> userChoice = row -> {};
  private int rows;
  private boolean replacing;

  public DataTable() {
    Controls.styled(this, "data-table", Styles.DENSE, Styles.STRIPED);
    setFixedCellSize(ROW_HEIGHT);
    setSortPolicy(
        table -> {
          sortInBackground();
          return true;
        });
    getSelectionModel()
        .selectedItemProperty()
        .subscribe(
            row -> {
              if (!replacing) {
                chosen.set(row);
                Optional.ofNullable(row).ifPresent(userChoice);
              }
            });
    chosen.subscribe(
        row -> {
          if (!Objects.equals(row, getSelectionModel().getSelectedItem())) {
            showChosen();
          }
        });
  }

  /** The selected row, or null. Setting it scrolls there. */
  public ObjectProperty<@Nullable Integer> chosen() {
    return chosen;
  }

  /** Calls {@code action} with each row that the user selects in the table itself. */
  public void onUserChoice(Consumer<Integer> action) {
    userChoice = action;
  }

  /** Removes the rows, and lets go of their data. */
  public void clear() {
    show(columns.stream().map(column -> new Column(column.heading, row -> "")).toList(), 0);
  }

  /** Shows other data. With the same headings, it keeps their order, widths and sorting. */
  public void show(List<Column> newColumns, int newRows) {
    boolean same =
        newColumns.stream()
            .map(Column::heading)
            .toList()
            .equals(columns.stream().map(Column::heading).toList());
    chosen.set(null);
    replace(List.of());
    columns = newColumns;
    rows = newRows;
    if (!same) {
      getColumns().setAll(IntStream.range(0, columns.size()).mapToObj(this::column).toList());
    }
    if (getSortOrder().isEmpty()) {
      replace(IntStream.range(0, rows).boxed().toList());
    } else {
      sortInBackground();
    }
  }

  private TableColumn<Integer, String> column(int index) {
    TableColumn<Integer, String> column = new TableColumn<>(columns.get(index).heading);
    column.setUserData(index);
    column.setCellValueFactory(row -> new SimpleStringProperty(text(index, row.getValue())));
    int widest =
        IntStream.range(0, Math.min(rows, ROWS_MEASURED))
            .map(row -> text(index, row).length())
            .max()
            .orElse(0);
    column.setPrefWidth(CHARACTER_WIDTH * Math.max(widest + 2, column.getText().length() + 3));
    if (rows == 0 || columns.get(index).cell.apply(0) instanceof Number) {
      column.getStyleClass().add(Tweaks.ALIGN_RIGHT);
    }
    return column;
  }

  private String text(int column, int row) {
    Object cell = columns.get(column).cell.apply(row);
    return cell instanceof Number number
        ? Double.isNaN(number.doubleValue()) ? "" : Numbers.format(number.doubleValue(), 4)
        : cell.toString();
  }

  private void sortInBackground() {
    List<Column> sorted = columns;
    int count = rows;
    Comparator<Integer> order = Comparator.naturalOrder();
    for (int rank = getSortOrder().size() - 1; rank >= 0; rank--) {
      TableColumn<Integer, ?> key = getSortOrder().get(rank);
      Comparator<Integer> rising =
          Comparator.comparing(
              sorted.get((Integer) key.getUserData()).cell::apply, DataTable::compare);
      order =
          (key.getSortType() == TableColumn.SortType.ASCENDING ? rising : rising.reversed())
              .thenComparing(order);
    }
    Comparator<Integer> whole = order;
    sorting.submit(
        () -> IntStream.range(0, count).boxed().sorted(whole).toList(),
        items -> {
          if (sorted.equals(columns) && count == rows) {
            replace(items);
            showChosen();
          }
        });
  }

  private static int compare(Object first, Object second) {
    return first instanceof Number a && second instanceof Number b
        ? Double.compare(a.doubleValue(), b.doubleValue())
        : CountingOrder.NAMES.compare(first.toString(), second.toString());
  }

  private void replace(List<Integer> items) {
    replacing = true;
    getSelectionModel().clearSelection();
    getItems().setAll(items);
    replacing = false;
  }

  private void showChosen() {
    int index = chosen.get() == null ? -1 : getItems().indexOf(chosen.get());
    replacing = true;
    getSelectionModel().clearSelection();
    if (index >= 0) {
      getSelectionModel().select(index);
      scrollTo(Math.max(0, index - 2));
    }
    replacing = false;
  }
}
