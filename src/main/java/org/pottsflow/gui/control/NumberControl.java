package org.pottsflow.gui.control;

import atlantafx.base.controls.Spacer;
import atlantafx.base.theme.Styles;
import java.util.function.DoubleConsumer;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Slider;
import javafx.scene.control.TextField;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/**
 * A named number with a text field and, optionally, a slider. It holds no value of its own: it
 * shows one, and reports requests to change it. A request that is refused with an {@link
 * IllegalArgumentException} shows that exception's message.
 */
public final class NumberControl extends VBox {
  private final javafx.scene.control.Label caption;
  private final TextField field = new TextField();
  private final javafx.scene.control.Label refusal = Controls.note("");
  private final ObservableValue<? extends Number> value;
  private final DoubleConsumer change;
  private final Tooltip tooltip;
  private final HBox line;
  private boolean showing;

  /** The text field gets {@code id}, and the slider that id followed by "-slider". */
  public NumberControl(
      String id,
      String name,
      String help,
      ObservableValue<? extends Number> value,
      DoubleConsumer change) {
    this.value = value;
    this.change = change;
    caption = new javafx.scene.control.Label(name);
    tooltip = Controls.tooltip(help);
    caption.setTooltip(tooltip);
    caption.setLabelFor(field);
    field.setId(id);
    field.setTooltip(tooltip);
    field.setMinWidth(USE_PREF_SIZE);
    field.focusedProperty().subscribe(() -> commitOnLeaving());
    field.setOnAction(event -> commitAndLeave());
    field.setOnKeyPressed(this::revertOnEscape);
    refusal.getStyleClass().add(Styles.DANGER);
    Controls.showWhen(refusal, refusal.textProperty().isNotEmpty());
    getStyleClass().add("number-control");
    line = Controls.row(caption, new Spacer(), field);
    getChildren().addAll(line, refusal);
    value.subscribe(number -> showValue());
  }

  /** Adds a slider below the name. */
  public NumberControl withSlider(Scale scale) {
    getChildren().add(1, slider(scale));
    return this;
  }

  /** Adds a slider between the name and the field. */
  public NumberControl withInlineSlider(Scale scale) {
    line.getChildren().set(1, slider(scale));
    return this;
  }

  private Slider slider(Scale scale) {
    Slider slider = new Slider(0, 1, 0);
    slider.setId(field.getId() + "-slider");
    slider.setBlockIncrement(0.05);
    slider.setTooltip(tooltip);
    slider.setAccessibleText(caption.getText());
    slider.getStyleClass().add(Styles.SMALL);
    value.subscribe(
        number -> {
          showing = true;
          slider.setValue(scale.positionOf(number.doubleValue()));
          showing = false;
        });
    slider
        .valueProperty()
        .subscribe(
            (before, position) -> {
              if (!showing) {
                change.accept(scale.valueAt(position.doubleValue()));
              }
            });
    return slider;
  }

  public StringProperty captionProperty() {
    return caption.textProperty();
  }

  private String formatted() {
    return Numbers.format(value.getValue().doubleValue(), 6);
  }

  private void showValue() {
    field.setText(formatted());
    refuse("");
  }

  private boolean commit() {
    try {
      if (!field.getText().equals(formatted())) {
        change.accept(Numbers.parse(field.getText()));
      }
      showValue();
      return true;
    } catch (IllegalArgumentException refused) {
      refuse(String.valueOf(refused.getMessage()));
      return false;
    }
  }

  private void commitAndLeave() {
    if (commit()) {
      requestFocus();
    }
  }

  private void commitOnLeaving() {
    if (!field.isFocused() && !commit()) {
      showValue();
    }
  }

  private void revertOnEscape(KeyEvent event) {
    if (event.getCode() == KeyCode.ESCAPE) {
      showValue();
      requestFocus();
      event.consume();
    }
  }

  private void refuse(String message) {
    refusal.setText(message);
    field.pseudoClassStateChanged(Styles.STATE_DANGER, !message.isEmpty());
  }
}
