package org.pottsflow.gui.segment;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javafx.geometry.Point2D;
import javafx.scene.Group;
import javafx.scene.shape.Line;
import org.pottsflow.gui.control.Controls;
import org.pottsflow.gui.viewer.Camera;
import org.pottsflow.gui.viewer.ImagePane;
import org.pottsflow.image.Plane;

/**
 * The lines where the other two planes' slices cross a pane's. They leave the cursor's own voxel
 * free.
 */
final class Crosshair extends Group {
  private static final double GAP = 7;

  private final ImagePane pane;
  private final Camera camera;
  private final List<Line> lines =
      Stream.generate(() -> Controls.styled(new Line(), "crosshair")).limit(4).toList();

  Crosshair(ImagePane pane, Camera camera) {
    this.pane = pane;
    this.camera = camera;
    setManaged(false);
    setMouseTransparent(true);
    getChildren().addAll(lines);
    pane.whenMoved(this::update);
    Arrays.stream(Plane.values())
        .forEach(plane -> camera.slice(plane).subscribe(slice -> update()));
  }

  private void update() {
    Point2D at = pane.transform().toPane(camera.cursorOn(pane.plane()));
    double x = Math.floor(at.getX()) + 0.5;
    double y = Math.floor(at.getY()) + 0.5;
    place(0, 0, y, x - GAP, y);
    place(1, x + GAP, y, pane.getWidth(), y);
    place(2, x, 0, x, y - GAP);
    place(3, x, y + GAP, x, pane.getHeight());
  }

  private void place(int index, double x0, double y0, double x1, double y1) {
    Line line = lines.get(index);
    line.setStartX(x0);
    line.setStartY(y0);
    line.setEndX(x1);
    line.setEndY(y1);
  }
}
