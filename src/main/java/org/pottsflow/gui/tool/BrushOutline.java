package org.pottsflow.gui.tool;

import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Point2D;
import javafx.scene.Cursor;
import javafx.scene.Group;
import javafx.scene.shape.Circle;
import org.pottsflow.gui.control.Controls;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.gui.viewer.ImagePane;
import org.pottsflow.gui.viewer.ImagePoint;
import org.pottsflow.gui.viewer.ViewTransform;

/** The mouse pointer on the image: a ring as large as the brush, visible on any colour. */
final class BrushOutline extends Group {
  private final ImagePane pane;
  private final Workspace workspace;
  private final Circle inner = Controls.styled(new Circle(), "brush-inner");

  BrushOutline(ImagePane pane, Workspace workspace) {
    this.pane = pane;
    this.workspace = workspace;
    Circle outer = Controls.styled(new Circle(), "brush-outer");
    outer.radiusProperty().bind(inner.radiusProperty());
    getChildren().addAll(outer, inner);
    setId("brush-outline");
    setManaged(false);
    setMouseTransparent(true);
    Stream.<ObservableValue<?>>of(
            workspace.camera().pointer(),
            workspace.camera().panning(),
            workspace.toolbox().tool(),
            workspace.toolbox().brushSize(),
            workspace.camera().activePlane(),
            pane.magnification())
        .forEach(input -> input.subscribe(value -> update()));
  }

  private void update() {
    ImagePoint pointer = workspace.camera().pointer().get();
    boolean panning = workspace.camera().panning().get();
    pane.setCursor(panning ? Cursor.OPEN_HAND : Cursor.CROSSHAIR);
    setVisible(
        pointer != null
            && workspace.camera().activePlane().get() == pane.plane()
            && !panning
            && workspace.toolbox().tool().get().paints());
    if (pointer != null) {
      ViewTransform transform = pane.transform();
      Point2D center = transform.toPane(pointer);
      setTranslateX(center.getX());
      setTranslateY(center.getY());
      inner.setRadius(workspace.toolbox().brushSize().get() * transform.scale() / 2);
    }
  }
}
