package org.pottsflow.gui.panel;

import atlantafx.base.theme.Styles;
import atlantafx.base.theme.Tweaks;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.css.PseudoClass;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.ColorPicker;
import javafx.scene.control.MenuButton;
import javafx.scene.control.TextField;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.scene.shape.Circle;
import org.kordamp.ikonli.javafx.FontIcon;
import org.kordamp.ikonli.materialdesign2.MaterialDesignD;
import org.kordamp.ikonli.materialdesign2.MaterialDesignE;
import org.pottsflow.gui.command.Action;
import org.pottsflow.gui.control.Controls;
import org.pottsflow.gui.document.Document;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.gui.viewer.Rgb;
import org.pottsflow.image.Label;
import org.pottsflow.work.CostChoice;

/** One label: its key, colour, name and visibility, and a menu of what can be done to it. */
final class LabelRow extends HBox {
  private static final PseudoClass SELECTED = PseudoClass.getPseudoClass("selected");

  private final Workspace workspace;
  private final javafx.scene.control.Label name = new javafx.scene.control.Label();
  private final javafx.scene.control.Label volume = Controls.styled(Controls.note(""), "volume");
  private final Tooltip help = Controls.tooltip("");
  private final TextField editor = new TextField();
  private final ColorPicker color = new ColorPicker();
  private final Circle picked = Controls.styled(new Circle(6), "picked");
  private final BooleanProperty hidden = new SimpleBooleanProperty();
  private Label label;

  LabelRow(Workspace workspace, Label first, int position) {
    this.workspace = workspace;
    this.label = first;
    Node key = Controls.styled(Controls.note(position <= 9 ? "" + position : ""), "key");
    name.setMaxWidth(Double.MAX_VALUE);
    name.setTooltip(help);
    name.visibleProperty().bind(editor.visibleProperty().not());
    volume.setWrapText(false);
    VBox text =
        new VBox(
            new StackPane(name, editor),
            Controls.showWhen(
                volume,
                workspace
                    .document()
                    .has(now -> now.image().grid().isVolume() && now.missingStep().isEmpty())));
    text.setAlignment(Pos.CENTER_LEFT);
    text.setMinWidth(0);
    text.setPrefWidth(0);
    HBox.setHgrow(text, Priority.ALWAYS);
    Tooltip.install(picked, Controls.tooltip("The colour picked from the image"));
    picked.managedProperty().bind(picked.visibleProperty());
    setUpEditor();
    setUpColor();
    getChildren().addAll(key, color, text, picked, eye(), menu());
    Controls.styled(this, "row", "label-row");
    setOnMousePressed(event -> workspace.toolbox().select(label.id()));
    name.setOnMouseClicked(
        event -> {
          if (event.getClickCount() == 2) {
            rename();
          }
        });
  }

  /**
   * Rows are kept and shown other labels, so that an edit never takes a row from under the mouse.
   */
  void show(Label value, String size) {
    volume.setText(size);
    label = value;
    setId("label-" + label.id());
    name.setText(label.name());
    help.setText(label.name() + " has the id " + label.id() + ". Double-click to rename it.");
    color.setValue(Rgb.toColor(label.rgb()));
    hidden.set(workspace.view().isHidden(label.id()));
    CostChoice costs = workspace.document().get().costs();
    Integer rgb = costs.usesColors() ? costs.colors().rgbById().get(label.id()) : null;
    picked.setVisible(rgb != null);
    picked.setFill(rgb == null ? null : Rgb.toColor(rgb));
    pseudoClassStateChanged(SELECTED, workspace.toolbox().labelId().get() == label.id());
  }

  void rename() {
    editor.setText(label.name());
    editor.setVisible(true);
    editor.requestFocus();
    editor.selectAll();
  }

  private void setUpEditor() {
    editor.setVisible(false);
    editor.setOnAction(event -> requestFocus());
    editor.setOnKeyPressed(
        event -> {
          if (event.getCode() == KeyCode.ESCAPE) {
            editor.setText(label.name());
            requestFocus();
            event.consume();
          }
        });
    editor.focusedProperty().subscribe(this::finishRenaming);
  }

  private void finishRenaming(boolean wasFocused, boolean focused) {
    if (!focused) {
      editor.setVisible(false);
      String typed = editor.getText().strip();
      if (!typed.isEmpty()) {
        edit("Rename Label", old -> old.withName(typed));
      }
    }
  }

  private void setUpColor() {
    color.getStyleClass().add(ColorPicker.STYLE_CLASS_BUTTON);
    color.setMinWidth(USE_PREF_SIZE);
    color.setTooltip(Controls.tooltip("Change the colour that shows this label"));
    color.setOnAction(
        event -> edit("Recolour Label", old -> old.withRgb(Rgb.of(color.getValue()))));
  }

  private Node eye() {
    ButtonBase eye =
        new Action("Hide Label", () -> workspace.view().setHidden(label.id(), !hidden.get()))
            .selectedWhen(hidden)
            .iconButton();
    hidden.subscribe(
        off ->
            eye.setGraphic(
                new FontIcon(off ? MaterialDesignE.EYE_OFF_OUTLINE : MaterialDesignE.EYE_OUTLINE)));
    return eye;
  }

  private Node menu() {
    Document document = workspace.document();
    MenuButton menu = new MenuButton(null, new FontIcon(MaterialDesignD.DOTS_VERTICAL));
    menu.setAccessibleText("More");
    Stream.of(
            new Action("Rename", this::rename),
            new Action("Clear Strokes", () -> document.clearLabel(label.id())),
            new Action("Delete", () -> document.deleteLabel(label.id())))
        .forEach(action -> menu.getItems().add(action.menuItem()));
    setOnContextMenuRequested(event -> menu.show());
    return Controls.styled(menu, Styles.FLAT, Styles.BUTTON_ICON, Tweaks.NO_ARROW);
  }

  private void edit(String what, UnaryOperator<Label> change) {
    workspace.document().edit(what, content -> content.withLabel(label.id(), change));
  }
}
