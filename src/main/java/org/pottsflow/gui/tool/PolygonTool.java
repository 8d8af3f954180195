package org.pottsflow.gui.tool;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.gui.viewer.ImagePane;
import org.pottsflow.gui.viewer.ImagePoint;
import org.pottsflow.mark.Contour;

/**
 * Paints the inside of a polygon. Each click adds a corner; a double click, a click on the first
 * corner, or Enter closes it.
 */
final class PolygonTool {
  private final Workspace workspace;
  private final Sketch sketch;
  private final BooleanProperty drawing;
  private final List<ImagePoint> corners = new ArrayList<>();
  private int label;

  PolygonTool(ImagePane pane, Workspace workspace) {
    this.workspace = workspace;
    sketch = new Sketch(pane);
    drawing = workspace.toolbox().drawing();
    drawing.subscribe(
        on -> {
          if (!on) {
            corners.clear();
            sketch.show(corners);
          }
        });
    Stream.<ObservableValue<?>>of(
            workspace.toolbox().tool(),
            workspace.camera().slice(pane.plane()),
            workspace.document().content().map(Content::image))
        .forEach(
            input -> input.subscribe((before, now) -> drawing.set(drawing.get() && !isBegun())));
    pane.addEventHandler(
        MouseEvent.MOUSE_MOVED,
        event -> {
          if (isBegun()) {
            sketch.show(Stream.concat(corners.stream(), Stream.of(pane.pointOf(event))).toList());
          }
        });
    pane.addEventHandler(
        KeyEvent.KEY_PRESSED,
        event -> {
          if (event.getCode() == KeyCode.ENTER && isBegun()) {
            close();
          }
        });
  }

  boolean isBegun() {
    return !corners.isEmpty();
  }

  Gesture begin(int labelId, ImagePoint point) {
    // This drops one that was begun in another pane.
    drawing.set(false);
    label = labelId;
    corners.add(point);
    drawing.set(true);
    return Gesture.NONE;
  }

  /** A double click is two clicks on the last corner. */
  void add(ImagePoint point) {
    if (sketch.areClose(point, corners.get(0))
        || sketch.areClose(point, corners.get(corners.size() - 1))) {
      close();
    } else {
      corners.add(point);
      sketch.show(corners);
    }
  }

  private void close() {
    if (corners.size() >= 3) {
      Contour contour = sketch.contour(corners);
      drawing.set(false);
      workspace.paint("Polygon", label, contour.inside(workspace.document().get().image().grid()));
    }
  }
}
