package org.pottsflow.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.apache.commons.csv.CSVFormat;

/** Rows of cells, the first of which is the header. It is not meant for text that users wrote. */
public record Table(List<List<String>> rows) {
  /** A heading, and how to get the cell under it from an item. */
  public record Column<T>(String heading, Function<T, Object> cell) {
    /** A column of numbers in a {@link java.util.Formatter} format. */
    public static <T> Column<T> of(String heading, String format, Function<T, Number> cell) {
      return new Column<>(heading, item -> String.format(Locale.ROOT, format, cell.apply(item)));
    }
  }

  /** One row for each item. */
  public static <T> Table of(List<Column<T>> columns, List<T> items) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(columns.stream().map(Column::heading).toList());
    for (T item : items) {
      rows.add(columns.stream().map(column -> column.cell.apply(item).toString()).toList());
    }
    return new Table(rows);
  }

  /** Lines of right-aligned columns. */
  public String text() {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      for (int i = 0; i < widths.length; i++) {
        widths[i] = Math.max(widths[i], row.get(i).length());
      }
    }
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      for (int i = 0; i < widths.length; i++) {
        text.append(" ".repeat(widths[i] - row.get(i).length() + (i == 0 ? 0 : 2)));
        text.append(row.get(i));
      }
      text.append(System.lineSeparator());
    }
    return text.toString();
  }

  public void writeCsv(OutputStream out) throws IOException {
    StringBuilder text = new StringBuilder();
    CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get().print(text).printRecords(rows);
    out.write(text.toString().getBytes(UTF_8));
  }
}
