package org.pottsflow.gui.browse;

import atlantafx.base.theme.Styles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.control.TextArea;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.pottsflow.batch.BatchLayout;
import org.pottsflow.batch.Folder;
import org.pottsflow.batch.FolderRun;
import org.pottsflow.batch.FolderTable;
import org.pottsflow.gui.control.Controls;
import org.pottsflow.gui.control.DataTable;
import org.pottsflow.gui.dialog.Messages;
import org.pottsflow.io.export.Export;
import org.pottsflow.notice.Notice;

/**
 * What a run over a folder or a series ends on: its tables, and what went wrong.
 *
 * @param notes the failures come first
 * @param byLabel the heading and the rows of the table of labels; none if nothing was written
 */
record BatchResults(
    Path output,
    FolderRun.Summary summary,
    List<Notice> notes,
    List<List<Object>> byLabel,
    List<List<Object>> objects) {
  private static final int MOST_ROWS = 100_000;
  private static final int MOST_NAMED = 5;
  private static final int WIDTH = 900;

  /** Reads the tables, so keep it off the JavaFX thread. */
  static BatchResults read(
      BatchLayout layout,
      Folder images,
      FolderRun.Summary summary,
      List<Notice> notes,
      int background)
      throws IOException {
    if (summary.written() + summary.skipped() == 0) {
      return new BatchResults(layout.folder(), summary, notes, List.of(), List.of());
    }
    List<List<Object>> byLabel =
        new FolderTable(layout, Export.MEASUREMENTS, images).read(MOST_ROWS);
    int label = byLabel.get(0).indexOf("label");
    // The background has nothing to count.
    return new BatchResults(
        layout.folder(),
        summary,
        notes,
        byLabel.stream().filter(row -> !row.get(label).equals((double) background)).toList(),
        new FolderTable(layout, Export.OBJECTS, images).read(MOST_ROWS));
  }

  void show(Messages messages) {
    TabPane tabs = Controls.styled(new TabPane(), Styles.DENSE);
    tabs.setTabClosingPolicy(TabPane.TabClosingPolicy.UNAVAILABLE);
    tabs.setPrefSize(WIDTH, 400);
    if (!objects.isEmpty()) {
      tabs.getTabs()
          .addAll(
              tab("Counts", "label-results", byLabel), tab("Objects", "object-results", objects));
    }
    if (!notes.isEmpty()) {
      TextArea text = new TextArea(Messages.text(notes));
      text.setId("batch-notes");
      text.setEditable(false);
      text.setWrapText(true);
      tabs.getTabs()
          .add(
              new Tab(
                  (summary.failed() > 0 ? "Failures and warnings (" : "Warnings (")
                      + notes.size()
                      + ")",
                  text));
    }
    Node place =
        Controls.note(
            objects.isEmpty()
                ? "Nothing was written."
                : "These tables are measurements.csv and objects.csv in " + output);
    VBox content = new VBox(8);
    if (summary.failed() > 0) {
      content.getChildren().add(failedFiles());
    }
    if (!tabs.getTabs().isEmpty()) {
      VBox.setVgrow(tabs, Priority.ALWAYS);
      content.getChildren().add(tabs);
    }
    content.getChildren().add(place);
    messages.show(heading(), content, Messages.Answer.cancel("Close", () -> {}));
  }

  /** The tab with the causes lies behind the tables, so the names stand above them. */
  private Node failedFiles() {
    int named = Math.min(MOST_NAMED, summary.failed());
    javafx.scene.control.Label line =
        new javafx.scene.control.Label(
            notes.stream()
                    .limit(named)
                    .map(Notice::subject)
                    .collect(Collectors.joining(", ", "Failed: ", ""))
                + (summary.failed() > named ? " and " + (summary.failed() - named) + " more" : ""));
    line.setId("failed-files");
    line.setWrapText(true);
    line.setPrefWidth(WIDTH);
    return Controls.styled(line, Styles.DANGER);
  }

  private String heading() {
    String count =
        objects.size() > MOST_ROWS
            ? String.format(Locale.ROOT, "; the first %,d objects are shown", MOST_ROWS)
            : objects.isEmpty()
                ? ""
                : String.format(Locale.ROOT, ", with %,d objects", objects.size() - 1);
    return (summary.cancelled() ? "Cancelled: " : "")
        + summary.written()
        + (summary.written() == 1 ? " file" : " files")
        + " segmented"
        + (summary.skipped() > 0 ? " and " + summary.skipped() + " kept" : "")
        + count
        + (summary.failed() > 0 ? "; " + summary.failed() + " failed" : "");
  }

  /** A time point tells rows apart as an image does, so its column moves to the front. */
  private static Tab tab(String title, String id, List<List<Object>> cells) {
    List<Object> headings = cells.get(0);
    DataTable table = new DataTable();
    table.setId(id);
    table.show(
        IntStream.range(0, headings.size())
            .boxed()
            .sorted(
                Comparator.comparing(column -> column > 0 && !headings.get(column).equals("frame")))
            .map(
                column ->
                    new DataTable.Column(
                        headings.get(column).toString(), row -> cells.get(row + 1).get(column)))
            .toList(),
        cells.size() - 1);
    return new Tab(title, table);
  }
}
