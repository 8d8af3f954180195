package org.pottsflow.gui.tool;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.Toolbox;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.gui.viewer.ImagePane;
import org.pottsflow.gui.viewer.ImagePoint;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Label;
import org.pottsflow.image.Plane;
import org.pottsflow.mark.Contour;
import org.pottsflow.mark.Mask;

/**
 * One drag of the box or the lasso. It tells the model where a thing is, or as a touch-up adds that
 * thing alone. A click in an enclosure removes it.
 */
final class EnclosingTool implements Gesture {
  /** The least width and height in pixels that leave room for a thing. */
  private static final int LEAST_SIDE = 2;

  private final ImagePane pane;
  private final Workspace workspace;
  private final Sketch sketch;
  private final boolean box;
  private final ImagePoint start;
  private final List<ImagePoint> corners = new ArrayList<>();

  EnclosingTool(ImagePane pane, Workspace workspace, Sketch sketch, boolean box, ImagePoint start) {
    this.pane = pane;
    this.workspace = workspace;
    this.sketch = sketch;
    this.box = box;
    this.start = start;
    corners.add(start);
  }

  @Override
  public void drag(ImagePoint point) {
    if (box) {
      corners.clear();
      corners.addAll(
          List.of(
              start,
              new ImagePoint(point.x(), start.y()),
              point,
              new ImagePoint(start.x(), point.y())));
    } else if (!sketch.areClose(point, corners.get(corners.size() - 1))) {
      corners.add(point);
    }
    sketch.show(corners);
  }

  @Override
  public void release(ImagePoint point) {
    Grid grid = workspace.document().get().image().grid();
    if (corners.stream().allMatch(corner -> sketch.areClose(corner, start))) {
      remove(grid);
      return;
    }
    Plane plane = pane.plane();
    Contour contour = corners.size() < 3 ? null : sketch.contour(corners);
    Mask inside = contour == null ? null : contour.inside(grid);
    if (contour == null
        || inside == null
        || inside.isEmpty()
        || Math.min(inside.box().length(plane.u()), inside.box().length(plane.v())) < LEAST_SIDE) {
      workspace.notice().set("Nothing is enclosed: draw all the way around a thing");
      return;
    }
    String name = box ? "Box" : "Lasso";
    Content content = workspace.document().get();
    if (workspace.toolbox().mode().get() == Toolbox.Mode.EXACT) {
      workspace.touchUps().paint(name, labelIn(content), inside);
    } else if (!workspace.isTeaching() || content.findsThingsUnmarked()) {
      workspace.document().edit("Background", Content::withSomeBackground);
      int label = labelIn(workspace.document().get());
      workspace
          .touchUps()
          .decide(
              name,
              "Nothing was added: no further thing was found there",
              touchUp -> touchUp.enclosed(label, contour).stream().toList());
    } else {
      workspace.view().showSeeds().set(true);
      workspace.document().edit(name, now -> enclose(now.withSomeBackground(), contour));
    }
  }

  private Content enclose(Content content, Contour contour) {
    Content enough = content.withLabelCount(Math.max(2, content.labels().size()));
    return enough.withEnclosure(labelIn(enough), contour);
  }

  /** The thing gets the selected label, or else the first that is not the background. */
  private int labelIn(Content content) {
    return Stream.concat(workspace.selectedLabel().stream(), content.labels().stream())
        .mapToInt(Label::id)
        .filter(id -> id != content.background())
        .findFirst()
        .orElse(content.background());
  }

  private void remove(Grid grid) {
    int[] at = pane.plane().voxel(start.column(), start.row(), pane.slice());
    workspace
        .document()
        .edit(
            "Remove Box",
            now ->
                now.withMarks(
                    now.marks()
                        .withoutEnclosures(one -> one.bounds(grid).contains(at[0], at[1], at[2]))));
  }
}
