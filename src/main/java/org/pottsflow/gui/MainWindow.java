package org.pottsflow.gui;

import atlantafx.base.theme.PrimerDark;
import atlantafx.base.theme.PrimerLight;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javafx.application.Application;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.ScrollPane;
import javafx.scene.input.TransferMode;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;
import org.pottsflow.gui.browse.FolderStrip;
import org.pottsflow.gui.browse.FolderSurvey;
import org.pottsflow.gui.browse.TimeBar;
import org.pottsflow.gui.command.Commands;
import org.pottsflow.gui.command.FileCommands;
import org.pottsflow.gui.command.Shortcuts;
import org.pottsflow.gui.control.Controls;
import org.pottsflow.gui.dialog.FileDialogs;
import org.pottsflow.gui.dialog.Messages;
import org.pottsflow.gui.document.Document;
import org.pottsflow.gui.document.OpenImage;
import org.pottsflow.gui.document.Toolbox;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.gui.file.Targets;
import org.pottsflow.gui.panel.CostPanel;
import org.pottsflow.gui.panel.DisplayPanel;
import org.pottsflow.gui.panel.LabelPanel;
import org.pottsflow.gui.panel.ModeBar;
import org.pottsflow.gui.panel.OverlayPanel;
import org.pottsflow.gui.panel.SolverPanel;
import org.pottsflow.gui.panel.StatusBar;
import org.pottsflow.gui.panel.Welcome;
import org.pottsflow.gui.viewer.Camera;

/** Lays the parts of the window out around one {@link Workspace}. */
final class MainWindow {

  private final Stage stage;
  private final Workspace workspace;
  private final FileCommands files;
  private final Views views;
  private final FolderSurvey survey;

  /** {@code userFolder} holds the preferences and autosaved work. */
  MainWindow(Stage stage, FileDialogs dialogs, Path userFolder) {
    this.stage = stage;
    workspace = Workspace.create(dialogs, new Messages(stage), userFolder);
    files = new FileCommands(workspace, userFolder, stage::hide);
    views = new Views(workspace);
    survey = new FolderSurvey(workspace);
    workspace
        .preferences()
        .dark()
        .subscribe(
            dark ->
                Application.setUserAgentStylesheet(
                    (dark ? new PrimerDark() : new PrimerLight()).getUserAgentStylesheetBSS()));
    BorderPane root = new BorderPane();
    Scene scene = new Scene(root);
    scene.getStylesheets().add(resource("pottsflow.css"));
    stage.setScene(scene);
    fill(root);
    acceptDroppedFiles(scene);
    panWithSpace();
    setUpStage();
  }

  /** Shows the window, and opens {@code file} unless the user recovers lost work instead. */
  void show(@Nullable Path file) {
    stage.show();

    stage.getScene().getRoot().requestFocus();
    files.start(file);
  }

  Workspace workspace() {
    return workspace;
  }

  private void fill(BorderPane root) {
    Commands commands = new Commands(workspace, files, views.pane(), views.compare(), survey);
    LabelPanel labels = new LabelPanel(workspace, commands.addLabel());
    views.useObjectTools(commands.objectTools());
    BorderPane editor = new BorderPane(views);
    editor.setTop(
        Controls.showWhen(
            new ModeBar(workspace, commands.modes(), commands.finishingButtons()),
            views.showsResult()));
    editor.setBottom(
        new VBox(
            new TimeBar(workspace, commands.segmentSeries().button()),
            new RegionBar(workspace, commands.applyToWhole().button()),
            new FolderStrip(
                workspace,
                survey,
                List.of(commands.leastSure().button(), commands.applyToFolder().button()))));
    editor.setLeft(
        side("left", labels, new OverlayPanel(workspace.view()), new DisplayPanel(workspace)));
    Node settings =
        side("right", new CostPanel(workspace, commands.importCosts()), new SolverPanel(workspace));
    editor.setRight(Controls.showWhen(settings, views.isSegmenting()));
    BooleanExpression open = workspace.document().isOpen();
    editor.visibleProperty().bind(open);
    ScrollPane welcome =
        new ScrollPane(new Welcome(commands.open(), commands.openFolder(), files.opener()::open));
    welcome.setFitToWidth(true);
    welcome.setFitToHeight(true);
    StackPane center = new StackPane(editor, Controls.showWhen(welcome, open.not()));
    center.setMinSize(0, 0);
    center.disableProperty().bind(files.opener().isBusy());
    // A control that is disabled or hidden hands the focus on, often to a text field.
    center.disableProperty().subscribe((before, now) -> root.requestFocus());
    root.setTop(
        new VBox(commands.menuBar(root.getScene(), labels::renameSelected), commands.toolBar()));
    root.setCenter(center);
    root.setBottom(new StatusBar(workspace, views.magnification(), views.showsResult()));
  }

  private static Node side(String side, Node... panels) {
    ScrollPane scroll = new ScrollPane(new VBox(panels));
    scroll.setFitToWidth(true);
    scroll.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
    return Controls.styled(scroll, "side-panel", side);
  }

  private void acceptDroppedFiles(Scene scene) {
    scene.setOnDragOver(
        event -> {
          if (event.getDragboard().hasFiles()) {
            event.acceptTransferModes(TransferMode.COPY);
          }
        });
    scene.setOnDragDropped(
        event -> {
          Optional<File> file = event.getDragboard().getFiles().stream().findFirst();
          event.setDropCompleted(file.isPresent());
          // Later, so that the program that the file came from need not wait for any question.
          file.ifPresent(dropped -> Platform.runLater(() -> files.opener().open(dropped.toPath())));
        });
  }

  private void panWithSpace() {
    Camera camera = workspace.camera();
    BooleanProperty space = new SimpleBooleanProperty();
    Shortcuts.trackSpace(stage, space, () -> camera.pointer().get() != null);
    camera.panning().bind(space.or(workspace.toolbox().tool().isEqualTo(Toolbox.Tool.PAN)));
  }

  private void setUpStage() {
    Document document = workspace.document();
    stage
        .titleProperty()
        .bind(
            Bindings.createStringBinding(
                this::title, document.content(), document.projectFile(), document.isModified()));
    stage.getIcons().add(new javafx.scene.image.Image(resource("/org/pottsflow/icon.png")));

    StageSize.install(stage);
    stage.setOnCloseRequest(
        event -> {
          event.consume();
          files.quit();
        });
    stage.setOnHidden(
        event -> {
          views.close();
          survey.close();
          workspace.slide().close();
          workspace.solving().close();
        });
  }

  private String title() {
    Document document = workspace.document();
    if (!document.isOpen().get()) {
      return "PottsFlow";
    }
    OpenImage image = document.get().image();

    return (document.isModified().get() ? "*" : "")
        + Targets.documentName(document)
        + (document.get().pages().folder() ? ": " + image.link().fileName() : "")
        + " – PottsFlow";
  }

  private static String resource(String name) {
    return Objects.requireNonNull(MainWindow.class.getResource(name), name).toExternalForm();
  }
}
