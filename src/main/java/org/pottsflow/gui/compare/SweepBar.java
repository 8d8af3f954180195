package org.pottsflow.gui.compare;

import atlantafx.base.theme.Styles;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import org.jspecify.annotations.Nullable;
import org.pottsflow.gui.command.Action;
import org.pottsflow.gui.control.Controls;
import org.pottsflow.segmentation.compare.Parameter;
import org.pottsflow.segmentation.compare.Sweep;

/** The choice of parameter, values and solver. */
final class SweepBar extends HBox {
  private static final String PAPER = "Paper's solver";
  private static final String TUNED = "Tuned solver";

  private final ObjectProperty<Parameter> parameter = new SimpleObjectProperty<>(Parameter.ALPHA);
  private final Map<Parameter, String> typed = new EnumMap<>(Parameter.class);
  private final TextField values = new TextField();
  private final ComboBox<String> solver =
      new ComboBox<>(FXCollections.observableArrayList(PAPER, TUNED));
  private final ObjectProperty<@Nullable Sweep> sweep = new SimpleObjectProperty<>();
  private final StringProperty complaint = new SimpleStringProperty("");

  /** Enter among the values calls {@code submit}. */
  SweepBar(Runnable submit) {
    values.setId("sweep-values");
    values.setTooltip(Controls.tooltip("2 to " + Sweep.MAX_RUNS + " values, such as 0, 0.5, 1"));
    values.setOnAction(
        event -> {
          // A text field would keep Esc for itself.
          requestFocus();
          submit.run();
        });
    values.textProperty().subscribe((before, text) -> read(text));
    parameter.subscribe(
        chosen -> {
          values.setText(typed.getOrDefault(chosen, text(chosen.usualSweep())));
          read(values.getText());
        });
    HBox.setHgrow(values, Priority.ALWAYS);
    solver.setId("sweep-solver");
    solver.setValue(PAPER);
    solver.setMinWidth(Region.USE_PREF_SIZE);
    solver.setTooltip(
        Controls.tooltip(
            "The paper's solver starts cold and stops on ADE, which shows α best. The tuned one is"
                + " the Segment tab's: it starts from a coarse solution and stops on the gap."));
    Label vary = new Label("Vary");
    vary.setMinWidth(Region.USE_PREF_SIZE);
    HBox choices =
        new HBox(
            choice(Parameter.ALPHA, "Extrapolation: changes the speed", Styles.LEFT_PILL),
            choice(Parameter.MU, "Smoothness: changes the result", Styles.CENTER_PILL),
            choice(Parameter.S, "Balance of the steps: changes the speed", Styles.RIGHT_PILL));
    getChildren().addAll(vary, choices, values, solver);
    Controls.styled(this, "row", "sweep-bar");
  }

  /** Null while the values are invalid. */
  @Nullable Sweep sweep() {
    return sweep.get();
  }

  BooleanExpression isSound() {
    return sweep.isNotNull();
  }

  /** What is wrong with the values, or the empty string. */
  ObservableValue<String> complaint() {
    return complaint;
  }

  boolean usesPapersSolver() {
    return solver.getValue().equals(PAPER);
  }

  private Node choice(Parameter choice, String meaning, String pill) {
    ButtonBase button = Action.choice(choice.symbol(), parameter, choice).button();
    button.setId("vary-" + choice.key());
    button.setTooltip(Controls.tooltip(meaning));
    return Controls.styled(button, pill);
  }

  private void read(String text) {
    typed.put(parameter.get(), text);
    try {
      sweep.set(new Sweep(parameter.get(), numbers(text)));
      complaint.set("");
    } catch (IllegalArgumentException refusal) {
      sweep.set(null);
      complaint.set("Cannot compare: " + refusal.getMessage() + ".");
    }
    values.pseudoClassStateChanged(Styles.STATE_DANGER, sweep.get() == null);
  }

  private static List<Double> numbers(String text) {
    return Arrays.stream(text.split("[,;\\s]+"))
        .filter(word -> !word.isEmpty())
        .map(SweepBar::number)
        .toList();
  }

  private static double number(String word) {
    try {
      return new BigDecimal(word).doubleValue();
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("\"" + word + "\" is not a number", e);
    }
  }

  private static String text(Sweep sweep) {
    return sweep.values().stream().map(Sweep::text).collect(Collectors.joining(", "));
  }
}
