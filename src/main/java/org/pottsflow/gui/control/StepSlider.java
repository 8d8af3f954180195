package org.pottsflow.gui.control;

import atlantafx.base.theme.Styles;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.DoubleBinding;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;

/**
 * A slider through a count of things, such as slices. It shows a position from 0, and reports the
 * user's moves.
 */
public final class StepSlider extends Slider {
  public StepSlider(
      String id,
      String help,
      ObservableValue<? extends Number> position,
      ObservableValue<Integer> count,
      IntConsumer move) {
    setId(id);
    setBlockIncrement(1);
    Controls.refuseFocus(this);
    getStyleClass().add(Styles.SMALL);
    setTooltip(Controls.tooltip(help));
    HBox.setHgrow(this, Priority.ALWAYS);
    // A share of the count, so that a new image cannot move the slider and so the position.
    setMax(1);
    DoubleBinding share =
        Bindings.createDoubleBinding(
            () -> position.getValue().intValue() / Math.max(1.0, count.getValue() - 1),
            position,
            count);
    share.subscribe(value -> setValue(value.doubleValue()));
    valueProperty()
        .subscribe(
            (before, now) -> {
              if (now.doubleValue() != Math.min(1, share.get())) {
                move.accept((int) Math.round(now.doubleValue() * (count.getValue() - 1)));
              }
            });
  }

  /** The note beside a slider on which positions, from 0, have strokes. */
  public static Label paintedNote(ObservableValue<int[]> painted) {
    Label note = Controls.styled(new Label(), "note");
    note.setMaxWidth(190);
    note.textProperty()
        .bind(
            painted.map(
                all ->
                    all.length == 0
                        ? "No strokes yet"
                        : Arrays.stream(all)
                            .mapToObj(k -> String.valueOf(k + 1))
                            .collect(Collectors.joining(", ", "Strokes on ", ""))));
    return note;
  }
}
