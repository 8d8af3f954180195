package org.pottsflow.gui.document;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import javafx.beans.binding.Bindings;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.pottsflow.gui.dialog.FileDialogs;
import org.pottsflow.gui.dialog.Messages;
import org.pottsflow.gui.task.Tasks;
import org.pottsflow.gui.viewer.Camera;
import org.pottsflow.image.Label;
import org.pottsflow.mark.Mask;
import org.pottsflow.segmentation.Settings;

/**
 * Everything that the parts of one window share. Use it on the JavaFX thread.
 *
 * @param notice the last completed action, for the status line
 */
public record Workspace(
    Document document,
    Toolbox toolbox,
    Camera camera,
    ViewOptions view,
    SolveController solving,
    TouchUps touchUps,
    Navigator navigator,
    SlideView slide,
    Tasks tasks,
    FileDialogs fileDialogs,
    Messages messages,
    Preferences preferences,
    StringProperty notice) {

  public static Workspace create(FileDialogs fileDialogs, Messages messages, Path userFolder) {
    Document document = new Document();
    Camera camera = new Camera();
    Tasks tasks = new Tasks();
    StringProperty notice = new SimpleStringProperty("");
    document.content().subscribe(content -> notice.set(""));
    SolveController solving =
        new SolveController(
            document, cause -> messages.error("Cannot segment. Your strokes are kept.", cause));
    TouchUps touchUps = new TouchUps(document, solving, messages, notice);
    return new Workspace(
        document,
        new Toolbox(document),
        camera,
        new ViewOptions(document, camera),
        solving,
        touchUps,
        new Navigator(document, touchUps, tasks, messages, notice),
        new SlideView(document, solving),
        tasks,
        fileDialogs,
        messages,
        new Preferences(userFolder, tasks),
        notice);
  }

  /** Does file work in the background. A failure becomes a dialog under {@code heading}. */
  public <T> void inBackground(
      String activity, String heading, Callable<T> work, Consumer<T> done) {
    tasks.run(activity, work, done, failure -> messages.error(heading, failure));
  }

  /** Whether gestures teach the model, and do not decide pixels. */
  public boolean isTeaching() {
    return toolbox.mode().get() == Toolbox.Mode.TEACH;
  }

  /** Gives an area to a label: as a stroke that teaches, or else as exactly those pixels. */
  public void paint(String name, int label, Mask area) {
    if (isTeaching()) {
      view.showStrokesOf(label);
      document.edit(name, now -> now.withPainted(area, label));
    } else {
      touchUps.paint(name, label, area);
    }
  }

  /** The label that the tools work on. */
  public Optional<Label> selectedLabel() {
    return document.get().label(toolbox.labelId().get());
  }

  /** A value that follows the document and the selected label. */
  public <T> ObservableValue<T> ofSelectedLabel(Function<Label, T> value, T otherwise) {
    return Bindings.createObjectBinding(
        () -> selectedLabel().map(value).orElse(otherwise), document.content(), toolbox.labelId());
  }

  /** Changes the settings as one undoable edit with this name. */
  public void adjustSettings(String name, UnaryOperator<Settings> change) {
    document.adjust(name, content -> content.withSettings(change.apply(content.settings())));
  }
}
