package org.pottsflow.gui.tool;

import java.util.List;
import java.util.stream.Stream;
import javafx.scene.shape.Polyline;
import org.pottsflow.gui.control.Controls;
import org.pottsflow.gui.viewer.ImagePane;
import org.pottsflow.gui.viewer.ImagePoint;
import org.pottsflow.mark.Contour;

/** The line of a shape that is still being drawn. It follows the pane's zoom. */
final class Sketch {
  private static final double CLOSE = 6;

  private final ImagePane pane;
  private final Polyline line = Controls.styled(new Polyline(), "edit-line");
  private List<ImagePoint> points = List.of();

  Sketch(ImagePane pane) {
    this.pane = pane;
    line.setManaged(false);
    line.setMouseTransparent(true);
    pane.getChildren().add(line);
    pane.whenMoved(() -> show(points));
  }

  /** Shows the closed line through some points. */
  void show(List<ImagePoint> corners) {
    points = List.copyOf(corners);
    line.getPoints()
        .setAll(
            Stream.concat(points.stream(), points.stream().limit(1))
                .map(pane.transform()::toPane)
                .flatMap(point -> Stream.of(point.getX(), point.getY()))
                .toList());
  }

  /** The closed line through at least three points of the slice on view. */
  Contour contour(List<ImagePoint> corners) {
    // A hundredth of a pixel is exact enough, and keeps a project's text short.
    return new Contour(
        pane.plane(),
        pane.slice(),
        corners.stream()
            .flatMap(point -> Stream.of(point.x(), point.y()))
            .map(value -> Math.rint(100 * value) / 100)
            .toList());
  }

  /** Whether two points are within a click's tremble of each other on screen. */
  boolean areClose(ImagePoint first, ImagePoint second) {
    return pane.transform().toPane(first).distance(pane.transform().toPane(second)) < CLOSE;
  }
}
