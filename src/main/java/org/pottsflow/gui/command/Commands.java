package org.pottsflow.gui.command;

import atlantafx.base.controls.ToggleSwitch;
import atlantafx.base.theme.Styles;
import java.util.List;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuButton;
import javafx.scene.control.Separator;
import javafx.scene.control.ToolBar;
import javafx.scene.layout.StackPane;
import org.kordamp.ikonli.javafx.FontIcon;
import org.kordamp.ikonli.materialdesign2.MaterialDesignT;
import org.pottsflow.gui.browse.FolderSurvey;
import org.pottsflow.gui.control.Controls;
import org.pottsflow.gui.control.NumberControl;
import org.pottsflow.gui.control.Scale;
import org.pottsflow.gui.document.Toolbox;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.gui.viewer.ImagePane;

/** Every command of one window, as its menu bar, its toolbar and its keys. */
public final class Commands {
  private final Workspace workspace;
  private final FileCommands file;
  private final EditCommands edit;
  private final ViewCommands view;
  private final RunCommands run;
  private final FinishCommands finish;
  private final MenuBuilder builder = new MenuBuilder();

  public Commands(
      Workspace workspace,
      FileCommands file,
      ObservableValue<ImagePane> pane,
      Stoppable compare,
      FolderSurvey survey) {
    this.workspace = workspace;
    this.file = file;
    edit = new EditCommands(workspace, file.editable());
    view = new ViewCommands(workspace, pane);
    run = new RunCommands(workspace, file.editable(), compare);
    finish = new FinishCommands(workspace, file.editable(), survey);
  }

  public Action open() {
    return file.open;
  }

  public Action importCosts() {
    return file.importCosts;
  }

  public Action addLabel() {
    return edit.addLabel;
  }

  public Action openFolder() {
    return file.openFolder;
  }

  public List<Action> objectTools() {
    return edit.objectTools;
  }

  public List<Action> modes() {
    return finish.modes;
  }

  /** Done, and for a fixed result that is not done, the way back to the model's. */
  public List<Node> finishingButtons() {
    BooleanExpression reopened =
        workspace
            .document()
            .has(
                now ->
                    now.page().isFixed()
                        && !now.decisions().done()
                        && now.missingTeaching().isEmpty());
    BooleanExpression onStack =
        workspace
            .document()
            .has(now -> now.image().grid().isVolume())
            .and(workspace.toolbox().mode().isNotEqualTo(Toolbox.Mode.TEACH));
    return List.of(
        Controls.showWhen(finish.backToModel.button(), reopened.and(onStack.not())),
        Controls.showWhen(finish.sliceDone.button(), onStack),
        Controls.showWhen(finish.fillBetween.button(), onStack),
        finish.done.button());
  }

  public Action leastSure() {
    return finish.leastSure;
  }

  public Action segmentSeries() {
    return run.segmentSeries;
  }

  public Action applyToWhole() {
    return run.applyToWhole;
  }

  public Action applyToFolder() {
    return run.applyToFolder;
  }

  /** Builds the menus, and makes their keys work in {@code scene}. */
  public MenuBar menuBar(Scene scene, Runnable renameLabel) {
    MenuBar bar =
        new MenuBar(
            file.menu(builder),
            edit.menu(builder, renameLabel),
            view.menu(builder),
            run.menu(builder),
            finish.menu(builder),
            HelpCommands.menu(builder, workspace.messages()));
    Shortcuts.install(scene, builder.actions());
    return bar;
  }

  public ToolBar toolBar() {
    ToolBar bar = new ToolBar(file.open.iconButton(), file.save.iconButton(), exportButton());
    List<Node> items = bar.getItems();
    addGroup(items, edit.tools);
    BooleanExpression filling = workspace.toolbox().tool().isEqualTo(Toolbox.Tool.FILL);
    items.add(
        new StackPane(
            Controls.showWhen(brushSize(), filling.not()),
            Controls.showWhen(tolerance(), filling)));
    addGroup(items, List.of(edit.undo, edit.redo, view.fit));
    addGroup(items, run.transport);
    ToggleSwitch live = new ToggleSwitch(run.live.name());
    live.setId("live");
    live.setTooltip(Controls.tooltip("Solve after every edit (" + run.live.keyText() + ")"));
    live.selectedProperty().bindBidirectional(workspace.solving().live());
    live.disableProperty().bind(file.editable().not());
    items.add(live);
    items.forEach(item -> item.setFocusTraversable(false));
    return Controls.styled(bar, "main-toolbar");
  }

  private static void addGroup(List<Node> items, List<Action> actions) {
    items.add(new Separator(Orientation.VERTICAL));
    actions.forEach(action -> items.add(action.iconButton()));
  }

  private Node exportButton() {
    MenuButton button = new MenuButton("Export", new FontIcon(MaterialDesignT.TRAY_ARROW_UP));
    button.setId("export");
    file.exports().forEach(action -> button.getItems().add(action.menuItem()));
    button.disableProperty().bind(file.editable().and(workspace.document().isSolvable()).not());
    return Controls.styled(button, Styles.FLAT);
  }

  private Node tolerance() {
    Toolbox toolbox = workspace.toolbox();
    return new NumberControl(
            "tolerance",
            "Tolerance (%)",
            "Where no strokes enclose the click, the fill spreads over values within this share of the range on display",
            toolbox.tolerance(),
            toolbox::setTolerance)
        .withInlineSlider(Scale.linear(0, 50));
  }

  private Node brushSize() {
    Toolbox toolbox = workspace.toolbox();
    NumberControl size =
        new NumberControl(
            "brush-size",
            "Size",
            "The brush's diameter in image pixels ([ and ])",
            toolbox.brushSize(),
            toolbox::setBrushSize);
    size.disableProperty().bind(file.editable().not());
    return size.withInlineSlider(Scale.log(1, Toolbox.MAX_BRUSH));
  }
}
