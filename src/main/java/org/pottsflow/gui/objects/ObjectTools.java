package org.pottsflow.gui.objects;

import java.util.function.BiConsumer;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Point2D;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.shape.Line;
import org.jspecify.annotations.Nullable;
import org.pottsflow.gui.control.Controls;
import org.pottsflow.gui.document.Toolbox;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.gui.viewer.ImagePane;
import org.pottsflow.gui.viewer.ImagePoint;
import org.pottsflow.segmentation.measure.ObjectEdit;

/** Select, cut and join: what the left button does to the objects. */
final class ObjectTools {
  private final ImagePane pane;
  private final Workspace workspace;
  private final ObservableValue<@Nullable ObjectCount> count;
  private final Line line = Controls.styled(new Line(), "edit-line");
  private @Nullable ImagePoint start;

  private ObjectTools(
      ImagePane pane, Workspace workspace, ObservableValue<@Nullable ObjectCount> count) {
    this.pane = pane;
    this.workspace = workspace;
    this.count = count;
  }

  /** {@code select} gets the voxel under a click or −1, and whether that adds to the selection. */
  static void install(
      ImagePane pane,
      Workspace workspace,
      ObservableValue<@Nullable ObjectCount> count,
      BiConsumer<Integer, Boolean> select) {
    ObjectTools tools = new ObjectTools(pane, workspace, count);
    tools.line.setManaged(false);
    tools.line.setVisible(false);
    pane.getChildren().add(tools.line);
    pane.addEventHandler(MouseEvent.MOUSE_PRESSED, event -> tools.press(event, select));
    pane.addEventHandler(MouseEvent.MOUSE_DRAGGED, tools::drag);
    pane.addEventHandler(MouseEvent.MOUSE_RELEASED, tools::release);
  }

  private void press(MouseEvent event, BiConsumer<Integer, Boolean> select) {
    ObjectCount objects = count.getValue();
    Toolbox.Tool tool = workspace.toolbox().tool().get();
    if (objects == null || event.getButton() != MouseButton.PRIMARY || !tool.worksOnObjects()) {
      return;
    }
    ImagePoint point = pane.pointOf(event);
    if (tool == Toolbox.Tool.SELECT) {
      select.accept(
          point.isInside(pane.plane().slice(objects.grid()))
              ? pane.plane().index(objects.grid(), point.column(), point.row(), pane.slice())
              : -1,
          event.isShiftDown() || event.isShortcutDown());
    } else {
      start = point;
    }
  }

  private void drag(MouseEvent event) {
    if (start != null) {
      Point2D from = pane.transform().toPane(start);
      line.setStartX(from.getX());
      line.setStartY(from.getY());
      line.setEndX(event.getX());
      line.setEndY(event.getY());
      line.setVisible(true);
    }
  }

  private void release(MouseEvent event) {
    ObjectCount objects = count.getValue();
    if (start != null && objects != null) {
      ImagePoint end = pane.pointOf(event);
      ObjectEdit.Kind kind =
          workspace.toolbox().tool().get() == Toolbox.Tool.CUT
              ? ObjectEdit.Kind.CUT
              : ObjectEdit.Kind.JOIN;
      apply(
          new ObjectEdit(kind, start.x(), start.y(), end.x(), end.y(), pane.slice(), pane.plane()));
    }
    start = null;
    line.setVisible(false);
  }

  private void apply(ObjectEdit edit) {
    boolean cut = edit.kind() == ObjectEdit.Kind.CUT;
    workspace
        .touchUps()
        .decide(
            cut ? "Cut" : "Join",
            cut
                ? "Nothing was cut: draw the line right across an object"
                : "Nothing was joined: drag from one object to another of its label",
            touchUp -> touchUp.edit(edit));
  }
}
