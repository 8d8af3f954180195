package org.pottsflow.gui.file;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.collections.FXCollections;
import javafx.scene.control.ChoiceBox;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;
import org.pottsflow.gui.dialog.Messages;
import org.pottsflow.image.Grid;
import org.pottsflow.image.InputException;
import org.pottsflow.io.image.ImageFiles;
import org.pottsflow.io.image.Selection;
import org.pottsflow.io.image.decode.ArrayAxis;

/**
 * Asks what a file's axes are, and which of its resolutions to read.
 *
 * @param axes the slowest first, with the roles that they are usually read in
 * @param certain whether the file can be read without an answer
 */
record ReadingQuestion(
    Path file, Selection present, List<ArrayAxis> axes, List<Grid> resolutions, boolean certain) {
  private static final String ROLES = "TZCYX";
  private static final List<String> TITLES =
      List.of("Time points", "Slices", "Channels", "Rows", "Columns");

  /** Looks into the file, so keep it off the JavaFX thread. */
  static ReadingQuestion about(Path file, Selection present, boolean certain) {
    return new ReadingQuestion(
        file,
        present,
        ImageFiles.axes(file, present.series()).stream().filter(ArrayAxis::needsName).toList(),
        ImageFiles.resolutions(file, present.series()),
        certain);
  }

  void ask(Messages messages, Consumer<Selection> answer) {
    String usual =
        axes.stream().map(axis -> String.valueOf(axis.role())).collect(Collectors.joining());
    String shown = present.axes().length() == usual.length() ? present.axes() : usual;
    GridPane form = new GridPane(12, 8);
    List<ChoiceBox<String>> roles =
        IntStream.range(0, axes.size())
            .mapToObj(
                k ->
                    row(
                        form,
                        "Axis %d, of length %d".formatted(k + 1, axes.get(k).size()),
                        "axis-" + (k + 1),
                        TITLES,
                        ROLES.indexOf(shown.charAt(k))))
            .toList();
    ChoiceBox<String> level =
        row(
            form,
            "Resolution",
            "level",
            resolutions.stream().map(Grid::describe).toList(),
            present.level());
    level.setDisable(resolutions.size() < 2);
    Runnable open =
        () -> {
          String named =
              roles.stream()
                  .map(
                      role ->
                          String.valueOf(ROLES.charAt(role.getSelectionModel().getSelectedIndex())))
                  .collect(Collectors.joining());
          if (named.chars().distinct().count() < named.length()
              || !named.contains("X")
              || !named.contains("Y")) {
            messages.error(
                "Cannot read it that way",
                new InputException(
                    "one axis has to be the rows and one the columns, and no two can be of one kind"));
          } else {
            answer.accept(
                new Selection(
                    present.series(),
                    level.getSelectionModel().getSelectedIndex(),
                    certain && named.equals(usual) ? "" : named));
          }
        };
    messages.show(
        "Read " + file.getFileName() + " as",
        new VBox(
            12,
            Messages.paragraph(
                certain || !present.axes().isEmpty()
                    ? "The image is opened anew, without its strokes."
                    : "The file does not say what its axes are."),
            form),
        Messages.Answer.preferred("Open", open),
        Messages.Answer.cancel());
  }

  private static ChoiceBox<String> row(
      GridPane form, String name, String id, List<String> items, int chosen) {
    ChoiceBox<String> box = new ChoiceBox<>(FXCollections.observableList(items));
    box.setId(id);
    box.setMaxWidth(Double.MAX_VALUE);
    box.getSelectionModel().select(chosen);
    form.addRow(form.getRowCount(), new javafx.scene.control.Label(name), box);
    return box;
  }
}
