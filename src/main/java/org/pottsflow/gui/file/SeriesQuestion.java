package org.pottsflow.gui.file;

import java.nio.file.Path;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import javafx.scene.control.ListView;
import javafx.scene.layout.VBox;
import org.pottsflow.gui.dialog.Messages;

/** Asks which of a file's images to open. Where there is one alone, it answers without asking. */
record SeriesQuestion(Messages messages, Path file) {
  /** The answer counts from 1, and is 0 for the only series. */
  void ask(List<String> titles, IntConsumer answer) {
    if (titles.size() < 2) {
      answer.accept(0);
      return;
    }
    ListView<String> list = new ListView<>();
    IntStream.range(0, titles.size())
        .forEach(k -> list.getItems().add((k + 1) + "   " + titles.get(k)));
    list.setId("series");
    list.setPrefSize(460, 220);
    list.getSelectionModel().selectFirst();
    messages.show(
        file.getFileName() + " holds " + titles.size() + " series",
        new VBox(list),
        Messages.Answer.preferred(
            "Open",
            () -> answer.accept(Math.max(0, list.getSelectionModel().getSelectedIndex()) + 1)),
        Messages.Answer.cancel());
  }
}
