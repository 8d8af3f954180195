package org.pottsflow.gui.segment;

import javafx.beans.binding.Bindings;
import javafx.beans.binding.IntegerBinding;
import javafx.beans.binding.When;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.shape.Rectangle;
import org.kordamp.ikonli.materialdesign2.MaterialDesignC;
import org.pottsflow.gui.command.Action;
import org.pottsflow.gui.control.Controls;
import org.pottsflow.gui.control.StepSlider;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.PaintedSlices;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.gui.viewer.Camera;
import org.pottsflow.image.Plane;

/**
 * The slider through a stack's slices, with a tick for each that holds strokes, and buttons that
 * jump between those. It appears only for a stack.
 */
public final class SliceBar extends HBox {
  /** Below this width there is no room to list the painted slices. */
  private static final double WIDE = 560;

  /** Below this width the slice's number stands alone, to leave room for the slider. */
  private static final double NARROW = 300;

  private static final double THUMB = 14;

  private final Camera camera;
  private final Plane plane;
  private final ObservableValue<PaintedSlices> painted;
  private final ObservableValue<Integer> count;

  public SliceBar(Workspace workspace, Plane plane) {
    this.plane = plane;
    camera = workspace.camera();
    ObservableValue<Content> content = workspace.document().content();
    count = content.map(now -> now.image().grid().length(plane.normal()));
    painted = content.map(now -> PaintedSlices.of(now, plane));
    Slider slider =
        new StepSlider(
            id("slice"),
            "The wheel also moves through slices; Ctrl+wheel zooms",
            camera.slice(plane),
            count,
            slice -> camera.showSlice(plane, slice));
    StackPane track = new StackPane(ticks(), slider);
    track.setMinWidth(0);
    track.setPrefWidth(0);
    setHgrow(track, Priority.ALWAYS);
    Label note = StepSlider.paintedNote(painted.map(now -> now.slices().stream().toArray()));
    getChildren()
        .addAll(
            position(),
            track,
            Controls.showWhen(note, widthProperty().greaterThan(WIDE)),
            jump(false),
            jump(true));
    Controls.styled(this, "row", "slice-bar");
    Controls.showWhen(this, content.map(now -> now.image().grid().isVolume()));
  }

  private Node position() {
    Label position = new Label();
    When narrow = Bindings.when(widthProperty().lessThan(NARROW));
    IntegerBinding number = camera.slice(plane).add(1);
    position.minWidthProperty().bind(narrow.then(34).otherwise(112));
    position
        .textProperty()
        .bind(
            narrow
                .then(number.asString())
                .otherwise(Bindings.concat("Slice ", number, " of ", count)));
    return position;
  }

  private Node ticks() {
    Pane ticks = new Pane();
    ticks.setId(id("painted-slices"));
    Runnable update =
        () -> {
          double step = (ticks.getWidth() - THUMB) / Math.max(1, count.getValue() - 1);
          ticks
              .getChildren()
              .setAll(
                  painted.getValue().slices().stream()
                      .map(slice -> (int) Math.round(THUMB / 2 + slice * step - 1))
                      .distinct()
                      .mapToObj(x -> tick(x, ticks.getHeight()))
                      .toList());
        };
    painted.subscribe(now -> update.run());
    ticks.layoutBoundsProperty().subscribe(bounds -> update.run());
    return ticks;
  }

  private static Node tick(int x, double height) {
    Rectangle tick = Controls.styled(new Rectangle(x, height - 6, 2, 6), "painted-tick");
    tick.setManaged(false);
    return tick;
  }

  private Node jump(boolean forward) {
    ButtonBase button =
        new Action(
                (forward ? "Next" : "Previous") + " Painted Slice",
                () -> painted.getValue().jump(camera, forward))
            .icon(forward ? MaterialDesignC.CHEVRON_RIGHT : MaterialDesignC.CHEVRON_LEFT)
            .enabledWhen(
                Bindings.createBooleanBinding(
                    () -> painted.getValue().next(camera, forward) >= 0,
                    painted,
                    camera.slice(plane)))
            .iconButton();
    button.setId(id(button.getId()));
    button.setFocusTraversable(false);
    return button;
  }

  private String id(String name) {
    return PlaneGrid.idIn(plane, name);
  }
}
