package org.pottsflow.gui.tool;

import java.util.List;
import java.util.Optional;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import org.pottsflow.cost.pixel.ColorScale;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.Document;
import org.pottsflow.gui.document.OpenImage;
import org.pottsflow.gui.document.Toolbox;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.gui.viewer.ImagePane;
import org.pottsflow.gui.viewer.ImagePoint;
import org.pottsflow.image.Label;

/** Gives the mouse on a pane to the selected tool. The right button paints the background. */
public final class ToolInput {
  private final ImagePane pane;
  private final Workspace workspace;
  private final Sketch sketch;
  private final PolygonTool polygon;
  private Gesture gesture = Gesture.NONE;
  private MouseButton held = MouseButton.NONE;

  private ToolInput(ImagePane pane, Workspace workspace) {
    this.pane = pane;
    this.workspace = workspace;
    sketch = new Sketch(pane);
    polygon = new PolygonTool(pane, workspace);
  }

  public static void install(ImagePane pane, Workspace workspace) {
    ToolInput input = new ToolInput(pane, workspace);
    pane.getChildren().add(new BrushOutline(pane, workspace));
    pane.setOnMousePressed(input::press);
    pane.setOnMouseDragged(event -> input.gesture.drag(pane.pointOf(event)));
    pane.setOnMouseReleased(input::release);
    // A gesture does not run on into the next image.
    workspace.document().content().map(Content::image).subscribe(image -> input.end());
  }

  private void press(MouseEvent event) {
    boolean left = event.getButton() == MouseButton.PRIMARY;

    if ((!left && event.getButton() != MouseButton.SECONDARY)
        || (event.isPrimaryButtonDown() && event.isSecondaryButtonDown())) {
      return;
    }
    held = event.getButton();
    ImagePoint point = pane.pointOf(event);
    Toolbox.Tool tool = workspace.toolbox().tool().get();
    if (left
        && workspace.document().get().image().grid().isVolume()
        && (tool == Toolbox.Tool.CURSOR || event.isShiftDown())) {
      gesture = to -> workspace.camera().moveCursor(pane.plane(), to);
      gesture.drag(point);
    } else if (polygon.isBegun()) {
      polygon.add(point);
    } else if (left || tool.hasRightButton()) {
      boolean removes = !left || (tool == Toolbox.Tool.ERASER && !workspace.isTeaching());
      (removes ? background() : workspace.selectedLabel())
          .ifPresent(
              label -> gesture = begin(left ? tool : forRightButton(tool), label.id(), point));
    }
  }

  private static Toolbox.Tool forRightButton(Toolbox.Tool tool) {
    return tool == Toolbox.Tool.POLYGON || tool == Toolbox.Tool.FILL ? tool : Toolbox.Tool.BRUSH;
  }

  private Optional<Label> background() {
    Document document = workspace.document();
    document.edit("Background", Content::withSomeBackground);
    return document.get().label(document.get().background());
  }

  private Gesture begin(Toolbox.Tool tool, int label, ImagePoint point) {
    if (tool.paints() && !workspace.isTeaching()) {
      return new TouchUpBrush(pane, workspace, sketch, label, point);
    }
    return switch (tool) {
      case BRUSH -> BrushTool.painting(pane, workspace, label, point);
      case ERASER -> BrushTool.erasing(pane, workspace, point);
      case BOX, LASSO ->
          new EnclosingTool(pane, workspace, sketch, tool == Toolbox.Tool.BOX, point);
      case POLYGON -> polygon.begin(label, point);
      case FILL -> onImage(point, () -> FillTool.fill(pane, workspace, label, point));
      case KEEP ->
          onImage(
              point,
              () ->
                  KeepTool.toggle(
                      workspace, pane.plane().voxel(point.column(), point.row(), pane.slice())));
      case PICKER -> onImage(point, () -> pick(label, point));
      case CURSOR, PAN, SELECT, CUT, JOIN -> Gesture.NONE;
    };
  }

  private Gesture onImage(ImagePoint point, Runnable action) {
    if (point.isInside(pane.plane().slice(workspace.document().get().image().grid()))) {
      action.run();
    }
    return Gesture.NONE;
  }

  private void pick(int label, ImagePoint point) {
    Document document = workspace.document();
    OpenImage image = document.get().image();
    List<Integer> channels = document.get().settings().costs().channels();
    ColorScale scale =
        channels.isEmpty() ? image.displayData().colors() : ColorScale.of(image.pixels(), channels);
    int rgb =
        scale.rgbAt(pane.plane().index(image.grid(), point.column(), point.row(), pane.slice()));
    document.edit(
        "Pick Colour", content -> content.withCosts(content.costs().withColor(label, rgb)));
  }

  private void release(MouseEvent event) {
    if (event.getButton() == held) {
      Gesture ended = gesture;
      end();
      ended.release(pane.pointOf(event));
    }
  }

  private void end() {
    gesture = Gesture.NONE;
    held = MouseButton.NONE;
    sketch.show(List.of());
    workspace.toolbox().trail().set(null);
  }
}
