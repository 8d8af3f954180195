package org.pottsflow.gui.browse;

import atlantafx.base.theme.Styles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.control.TextArea;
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
 * @param byLabel the heading and the rows of the table of labels; none if nothing was written
 */
record BatchResults(
    Path output,
    FolderRun.Summary summary,
    List<Notice> notes,
    List<List<Object>> byLabel,
    List<List<Object>> objects) {
  private static final int MOST_ROWS = 100_000;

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
    tabs.setPrefSize(900, 400);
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
    messages.show(
        heading(),
        tabs.getTabs().isEmpty() ? place : new VBox(8, tabs, place),
        Messages.Answer.cancel("Close", () -> {}));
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
