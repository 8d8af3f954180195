package org.pottsflow.gui.tool;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.pottsflow.gui.document.BrushSweep;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.Toolbox;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.gui.viewer.ImagePane;
import org.pottsflow.gui.viewer.ImagePoint;
import org.pottsflow.image.Plane;
import org.pottsflow.mark.Mask;
import org.pottsflow.mark.Seeds;

/** One stroke or click of the brush or the eraser that touches the result up. */
final class TouchUpBrush implements Gesture {
  private final ImagePane pane;
  private final Workspace workspace;
  private final Sketch sketch;
  private final int label;
  private final ImagePoint start;
  private final List<BrushSweep> sweeps = new ArrayList<>();
  private ImagePoint last;
  private boolean moved;

  TouchUpBrush(ImagePane pane, Workspace workspace, Sketch sketch, int label, ImagePoint start) {
    this.pane = pane;
    this.workspace = workspace;
    this.sketch = sketch;
    this.label = label;
    this.start = start;
    last = start;
    drag(start);
  }

  @Override
  public void drag(ImagePoint point) {
    Toolbox toolbox = workspace.toolbox();
    Content content = workspace.document().get();
    BrushSweep sweep =
        BrushSweep.round(
            pane.transform().section(), pane.slice(), last, point, toolbox.brushSize().get());
    sweeps.add(sweep);
    Seeds trail = requireNonNullElse(toolbox.trail().get(), content.image().blank());
    toolbox.trail().set(trail.painted(sweep, before -> content.slotOf(label)));
    moved |= !sketch.areClose(start, point);
    last = point;
  }

  @Override
  public void release(ImagePoint point) {
    Mask stroke = Mask.under(sweeps, workspace.document().get().image().grid());
    boolean click = !moved;
    if (workspace.toolbox().mode().get() == Toolbox.Mode.EXACT) {
      workspace.touchUps().paint("Exact Stroke", label, stroke);
    } else if (!stroke.isEmpty()) {
      // A touch-up reaches into the slices beside its own, but not into those that are done.
      Plane plane = pane.plane();
      BitSet spared =
          workspace
              .document()
              .get()
              .decisions()
              .doneSlices()
              .with(plane, pane.slice(), false)
              .of(plane);
      workspace
          .touchUps()
          .decide(
              "Touch Up",
              "",
              touchUp ->
                  List.of(
                      (click ? touchUp.click(label, stroke) : touchUp.stroke(label, stroke))
                          .without(plane, spared)));
    }
  }
}
