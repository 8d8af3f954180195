package org.pottsflow.gui.control;

import java.util.List;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.util.Duration;

/** The building blocks of panels, with the style classes that the stylesheet knows. */
public final class Controls {
  private Controls() {}

  public static HBox row(Node... children) {
    return styled(new HBox(children), "row");
  }

  /** A titled group in a side panel. */
  public static VBox section(String title, Node... children) {
    VBox section = styled(new VBox(styled(new Label(title), "section-title")), "section");
    section.getChildren().addAll(children);
    return section;
  }

  /** Secondary text that wraps. */
  public static Label note(String text) {
    Label note = styled(new Label(text), "note");
    note.setWrapText(true);
    note.setMinHeight(Region.USE_PREF_SIZE);
    return note;
  }

  public static Tooltip tooltip(String text) {
    Tooltip tooltip = new Tooltip(text);
    tooltip.setWrapText(true);
    tooltip.setMaxWidth(320);
    tooltip.setShowDuration(Duration.INDEFINITE);
    return tooltip;
  }

  /** A drop-down list that shows {@code value} and reports the user's choice of another. */
  public static <T> ComboBox<T> choice(
      String id, List<T> items, ObservableValue<T> value, Consumer<T> choose) {
    ComboBox<T> box = new ComboBox<>(FXCollections.observableArrayList(items));
    box.setId(id);
    box.setMaxWidth(Double.MAX_VALUE);
    value.subscribe(box::setValue);
    // Later, so that a choice that opens a dialog finds the list closed.
    box.valueProperty()
        .subscribe(
            (before, chosen) -> {
              if (chosen != null && !chosen.equals(value.getValue())) {
                Platform.runLater(
                    () -> {
                      choose.accept(chosen);
                      box.setValue(value.getValue());
                    });
              }
            });
    return box;
  }

  /** A check box that shows {@code value} and reports the user's clicks. */
  public static CheckBox check(String text, ObservableValue<Boolean> value, Consumer<Boolean> set) {
    CheckBox box = new CheckBox(text);
    value.subscribe(box::setSelected);
    box.setOnAction(
        event -> {
          set.accept(box.isSelected());
          box.setSelected(value.getValue());
        });
    return box;
  }

  /** Lets {@code node} appear, and take up room, only while {@code condition} holds. */
  public static <T extends Node> T showWhen(T node, ObservableValue<Boolean> condition) {
    node.visibleProperty().bind(condition);
    node.managedProperty().bind(node.visibleProperty());
    return node;
  }

  /**
   * Hands the focus to the node's parent whenever a click gives it to the node, which would
   * otherwise keep the arrow keys for itself.
   */
  public static void refuseFocus(Node node) {
    node.setFocusTraversable(false);
    node.focusedProperty()
        .subscribe(
            focused -> {
              if (focused) {
                node.getParent().requestFocus();
              }
            });
  }

  public static <T extends Node> T styled(T node, String... styleClasses) {
    node.getStyleClass().addAll(styleClasses);
    return node;
  }
}
