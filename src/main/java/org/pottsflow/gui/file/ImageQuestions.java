package org.pottsflow.gui.file;

import java.nio.file.Path;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.scene.control.ListView;
import javafx.scene.layout.VBox;
import org.pottsflow.gui.control.NumberControl;
import org.pottsflow.gui.control.Scale;
import org.pottsflow.gui.dialog.Messages;

/** Asks which of a file's images to open. Where there is one alone, it answers without asking. */
record ImageQuestions(Messages messages, Path file) {
  /** The answer counts from 1, and is 0 for the only series. */
  void askSeries(List<String> titles, IntConsumer answer) {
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

  /** The answer counts from 0. */
  void askFrame(int frames, IntConsumer answer) {
    if (frames == 1) {
      answer.accept(0);
      return;
    }
    IntegerProperty frame = new SimpleIntegerProperty(1);
    NumberControl number =
        new NumberControl(
            "frame",
            "Time point, from 1 to " + frames,
            "One time point is segmented at a time",
            frame,
            value -> frame.set((int) Math.max(1, Math.min(frames, Math.round(value)))));
    messages.show(
        file.getFileName() + " is a time series",
        new VBox(number.withSlider(Scale.linear(1, frames))),
        Messages.Answer.preferred("Open", () -> answer.accept(frame.get() - 1)),
        Messages.Answer.cancel());
  }
}
