package org.pottsflow.gui.tool;

import java.util.List;
import java.util.function.IntUnaryOperator;
import org.pottsflow.gui.document.BrushSweep;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.gui.viewer.ImagePane;
import org.pottsflow.gui.viewer.ImagePoint;
import org.pottsflow.image.Label;

/** One stroke of the brush or the eraser. */
final class BrushTool implements Gesture {
  private final ImagePane pane;
  private final Workspace workspace;
  private final IntUnaryOperator change;
  private ImagePoint last;

  private BrushTool(
      ImagePane pane, Workspace workspace, IntUnaryOperator change, ImagePoint start) {
    this.pane = pane;
    this.workspace = workspace;
    this.change = change;
    last = start;
    drag(start);
  }

  static Gesture painting(ImagePane pane, Workspace workspace, int label, ImagePoint start) {
    workspace.view().showStrokesOf(label);
    return new BrushTool(
        pane, workspace, before -> workspace.document().get().slotOf(label), start);
  }

  /** The eraser leaves hidden labels alone. */
  static Gesture erasing(ImagePane pane, Workspace workspace, ImagePoint start) {
    workspace.view().showSeeds().set(true);
    return new BrushTool(pane, workspace, slot -> isHidden(workspace, slot) ? slot : 0, start);
  }

  @Override
  public void drag(ImagePoint point) {
    workspace
        .document()
        .extendStroke(
            BrushSweep.round(
                pane.transform().section(),
                pane.slice(),
                last,
                point,
                workspace.toolbox().brushSize().get()),
            change);
    last = point;
  }

  @Override
  public void release(ImagePoint point) {
    workspace.document().endStroke();
  }

  private static boolean isHidden(Workspace workspace, int slot) {
    List<Label> labels = workspace.document().get().labels();
    return slot >= 1
        && slot <= labels.size()
        && workspace.view().isHidden(labels.get(slot - 1).id());
  }
}
