package org.pottsflow.gui.command;

import static org.pottsflow.gui.command.MenuBuilder.SEPARATOR;

import javafx.beans.property.ObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Menu;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.materialdesign2.MaterialDesignF;
import org.pottsflow.gui.document.Navigator;
import org.pottsflow.gui.document.PaintedSlices;
import org.pottsflow.gui.document.ViewOptions;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.gui.viewer.Camera;
import org.pottsflow.gui.viewer.ImagePane;
import org.pottsflow.image.Plane;

/** The View menu. */
final class ViewCommands {
  private static final double ZOOM_STEP = 1.5;

  final Action fit;

  private final Workspace workspace;
  private final ObservableValue<ImagePane> pane;

  ViewCommands(Workspace workspace, ObservableValue<ImagePane> pane) {
    this.workspace = workspace;
    this.pane = pane;
    fit =
        onImage(new Action("Fit in Window", workspace.camera()::fit), "Shortcut+0", "F")
            .icon(MaterialDesignF.FIT_TO_SCREEN_OUTLINE);
  }

  Menu menu(MenuBuilder builder) {
    ViewOptions view = workspace.view();
    return builder.menu(
        "_View",
        onImage(
            new Action("Zoom In", () -> pane.getValue().zoom(ZOOM_STEP)),
            "'+'",
            "'='",
            "Shortcut+Equals",
            "Shortcut+Plus"),
        onImage(
            new Action("Zoom Out", () -> pane.getValue().zoom(1 / ZOOM_STEP)),
            "'-'",
            "Shortcut+Minus"),
        fit,
        onImage(
            new Action(
                "Actual Size",
                () -> pane.getValue().zoom(1 / pane.getValue().magnification().get())),
            "Shortcut+1"),
        SEPARATOR,
        threeViews().keys("V"),
        slice("Previous Slice", -1).keys("Page Up", "Left"),
        slice("Next Slice", 1).keys("Page Down", "Right"),
        paintedSlice("Previous Painted Slice", false).keys("Shift+Page Up"),
        paintedSlice("Next Painted Slice", true).keys("Shift+Page Down"),
        frame("Previous Time Point", -1).keys("Shift+Left", "Page Up", "Left"),
        frame("Next Time Point", 1).keys("Shift+Right", "Page Down", "Right"),
        file("Previous Image", -1).keys("Shortcut+Left", "Page Up", "Left"),
        file("Next Image", 1).keys("Shortcut+Right", "Page Down", "Right"),
        SEPARATOR,
        onImage(Action.toggle("Show Result", view.showResult()), "S"),
        onImage(Action.toggle("Show Strokes", view.showSeeds()), "D"),
        onImage(mode("Show Uncertainty", ViewOptions.Mode.UNCERTAINTY), "U"),
        onImage(mode("Show Cost Map", ViewOptions.Mode.COST), "C"),
        onImage(Action.toggle("Show Chart", view.showChart())),
        SEPARATOR,
        Action.toggle("Dark Theme", workspace.preferences().dark()));
  }

  private Action mode(String name, ViewOptions.Mode value) {
    ObjectProperty<ViewOptions.Mode> mode = workspace.view().mode();
    return new Action(name, () -> mode.set(mode.get() == value ? ViewOptions.Mode.RESULT : value))
        .selectedWhen(mode.isEqualTo(value));
  }

  private Action slice(String name, int step) {
    Camera camera = workspace.camera();
    return onStack(
        new Action(
            name,
            () -> {
              Plane plane = camera.activePlane().get();
              camera.showSlice(plane, camera.slice(plane).get() + step);
            }));
  }

  private Action paintedSlice(String name, boolean forward) {
    Camera camera = workspace.camera();
    return onStack(
        new Action(
            name,
            () ->
                PaintedSlices.of(workspace.document().get(), camera.activePlane().get())
                    .jump(camera, forward)));
  }

  private Action threeViews() {
    ObjectProperty<@Nullable Plane> only = workspace.view().onlyPlane();
    return onStack(
            new Action(
                "Three Views",
                () -> only.set(only.get() == null ? workspace.camera().activePlane().get() : null)))
        .selectedWhen(only.isNull());
  }

  private Action onStack(Action action) {
    return action.enabledWhen(workspace.document().has(now -> now.image().grid().isVolume()));
  }

  private Action frame(String name, int step) {
    Navigator navigator = workspace.navigator();
    return new Action(name, () -> navigator.showFrame(navigator.place().getValue().frame() + step))
        .enabledWhen(workspace.document().has(now -> now.image().frames() > 1));
  }

  private Action file(String name, int step) {
    return new Action(name, () -> workspace.navigator().stepFile(step))
        .enabledWhen(workspace.document().has(now -> now.pages().folder()));
  }

  private Action onImage(Action action, String... keys) {
    return action.keys(keys).enabledWhen(workspace.document().isOpen());
  }
}
