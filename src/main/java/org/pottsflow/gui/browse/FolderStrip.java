package org.pottsflow.gui.browse;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Orientation;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.ContentDisplay;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.Tooltip;
import javafx.scene.control.skin.VirtualFlow;
import javafx.scene.image.ImageView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.javafx.FontIcon;
import org.kordamp.ikonli.materialdesign2.MaterialDesignB;
import org.kordamp.ikonli.materialdesign2.MaterialDesignC;
import org.pottsflow.gui.control.Controls;
import org.pottsflow.gui.document.Navigator;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.work.Page;

/** The images of the document's folder in a row. It appears only for a folder. */
public final class FolderStrip extends HBox {
  private final Workspace workspace;
  private final FolderSurvey survey;
  private final Thumbnails thumbnails = new Thumbnails();
  private final ListView<Path> list = new ListView<>();
  private boolean following;

  public FolderStrip(Workspace workspace, FolderSurvey survey, List<ButtonBase> buttons) {
    this.survey = survey;
    this.workspace = workspace;
    Navigator navigator = workspace.navigator();
    list.setId("strip");
    list.setOrientation(Orientation.HORIZONTAL);
    Controls.refuseFocus(list);
    list.setFixedCellSize(Thumbnails.WIDTH + 28);
    list.setCellFactory(view -> new FileCell());
    list.getSelectionModel()
        .selectedItemProperty()
        .subscribe(
            file -> {
              if (file != null && !following) {
                navigator.showFile(file);
                follow();
              }
            });

    navigator
        .files()
        .subscribe(
            files -> {
              thumbnails.clear(navigator.selection());
              following = true;
              list.getItems().setAll(files);
              follow();
            });
    navigator.place().subscribe(place -> follow());
    HBox.setHgrow(list, Priority.ALWAYS);

    Label position = new Label();
    position.setId("image-number");
    position
        .textProperty()
        .bind(
            Bindings.createStringBinding(
                this::position,
                survey.findings(),
                navigator.files(),
                workspace.document().content()));
    VBox side = Controls.styled(new VBox(position), "fields");
    for (ButtonBase button : buttons) {
      button.setFocusTraversable(false);
      button.setMaxWidth(Double.MAX_VALUE);
      side.getChildren().add(button);
    }
    side.setMinWidth(USE_PREF_SIZE);
    getChildren().addAll(list, side);
    Controls.styled(this, "row", "folder-strip");
    Controls.showWhen(this, workspace.document().content().map(now -> now.pages().folder()));
  }

  private String position() {
    List<Path> files = workspace.navigator().files().getValue();
    long done =
        workspace.document().get().pages().anyDone()
            ? files.stream().filter(survey::isDone).count()
            : 0;
    return "Image "
        + (files.indexOf(workspace.document().get().image().link().path()) + 1)
        + " of "
        + files.size()
        + (done == 0 ? "" : ", " + done + " done");
  }

  private void follow() {
    following = true;
    int index = list.getItems().indexOf(workspace.navigator().place().getValue().file());
    list.getSelectionModel().select(index);
    if (list.lookup(".virtual-flow") instanceof VirtualFlow<?> flow && index >= 0) {
      flow.scrollTo(index);
    } else {
      list.scrollTo(index);
    }
    following = false;
  }

  /** A thumbnail over its file's name, with its count, and marks for strokes and for being done. */
  private final class FileCell extends ListCell<Path> {
    private final ImageView picture = new ImageView();
    private final Tooltip name = new Tooltip();

    FileCell() {
      Node painted =
          mark(
              MaterialDesignB.BRUSH,
              "painted-mark",
              file -> workspace.document().get().pages().of(file).anyMatch(Page::hasStrokes));
      Node done = mark(MaterialDesignC.CHECK_BOLD, "done-mark", survey::isDone);
      Label count = Controls.styled(new Label(), "count-mark");
      count
          .textProperty()
          .bind(
              ofFile(
                  file ->
                      Optional.ofNullable(survey.findings().get(file))
                          .map(FolderSurvey.Finding::count)
                          .filter(known -> known >= 0)
                          .map(String::valueOf)
                          .orElse(""),
                  ""));
      count.visibleProperty().bind(count.textProperty().isNotEmpty());
      count.disableProperty().bind(ofFile(file -> !survey.isCurrent(file), false));
      StackPane frame = Controls.styled(new StackPane(picture, painted, done, count), "thumbnail");
      frame.setMinSize(Thumbnails.WIDTH, Thumbnails.HEIGHT);
      frame.setMaxSize(Thumbnails.WIDTH, Thumbnails.HEIGHT);
      StackPane.setAlignment(painted, Pos.TOP_RIGHT);
      StackPane.setAlignment(done, Pos.TOP_LEFT);
      StackPane.setAlignment(count, Pos.BOTTOM_RIGHT);
      frame.visibleProperty().bind(itemProperty().isNotNull());
      picture.imageProperty().bind(itemProperty().flatMap(thumbnails::of));
      textProperty().bind(itemProperty().map(file -> String.valueOf(file.getFileName())));
      name.textProperty().bind(textProperty());
      tooltipProperty().bind(itemProperty().map(file -> name));
      setGraphic(frame);
      setContentDisplay(ContentDisplay.TOP);
      // Files of one folder tend to differ at the end of their names.
      setTextOverrun(OverrunStyle.LEADING_ELLIPSIS);
    }

    private Node mark(Ikon icon, String style, Predicate<Path> shown) {
      Node mark = Controls.styled(new Label("", new FontIcon(icon)), "file-mark", style);
      mark.visibleProperty().bind(ofFile(shown::test, false));
      return mark;
    }

    private <T> ObservableValue<T> ofFile(Function<Path, T> value, T otherwise) {
      return Bindings.createObjectBinding(
          () -> getItem() == null ? otherwise : value.apply(getItem()),
          itemProperty(),
          workspace.document().content(),
          survey.findings());
    }
  }
}
