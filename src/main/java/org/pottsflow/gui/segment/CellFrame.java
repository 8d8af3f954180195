package org.pottsflow.gui.segment;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import javafx.animation.PauseTransition;
import javafx.geometry.Point2D;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.shape.Rectangle;
import javafx.util.Duration;
import org.pottsflow.gui.control.Controls;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.OpenImage;
import org.pottsflow.gui.document.Toolbox;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.gui.viewer.ImagePane;
import org.pottsflow.gui.viewer.ImagePoint;
import org.pottsflow.image.Box;

/**
 * The frame around a slide's cell on view. It moves to where a stroke ends, and for the tools that
 * work within one cell it follows the mouse.
 */
final class CellFrame extends Rectangle {
  private static final Duration REST = Duration.millis(150);

  /** A cell that is narrower than this on screen is too small to work in. */
  private static final double LEAST_WIDTH = 80;

  private final ImagePane pane;
  private final Workspace workspace;
  private final PauseTransition rest = new PauseTransition(REST);

  CellFrame(ImagePane pane, Workspace workspace) {
    this.pane = pane;
    this.workspace = workspace;
    Controls.styled(this, "region-frame");
    setManaged(false);
    setMouseTransparent(true);
    pane.whenMoved(this::place);
    workspace.document().content().map(Content::image).subscribe(image -> place());
    pane.addEventFilter(MouseEvent.ANY, this::mouse);
  }

  private void place() {
    OpenImage image = workspace.document().get().image();
    setVisible(image.slide() != null);
    Point2D first = pane.transform().toPane(new ImagePoint(0, 0));
    Point2D last =
        pane.transform().toPane(new ImagePoint(image.grid().width(), image.grid().height()));
    // A shape that reaches far beyond the screen is slow to draw.
    setX(Math.max(-LEAST_WIDTH, first.getX()));
    setY(Math.max(-LEAST_WIDTH, first.getY()));
    setWidth(Math.min(pane.getWidth() + LEAST_WIDTH, last.getX()) - getX());
    setHeight(Math.min(pane.getHeight() + LEAST_WIDTH, last.getY()) - getY());
  }

  private void mouse(MouseEvent event) {
    OpenImage image = workspace.document().get().image();
    if (image.slide() == null || event.isConsumed()) {
      return;
    }
    Toolbox toolbox = workspace.toolbox();
    boolean anywhere = toolbox.tool().get().paints() && workspace.isTeaching();
    boolean free = !toolbox.drawing().get() && !workspace.camera().panning().get();
    Optional<Box> other = cellAt(image, pane.pointOf(event)).filter(cell -> free);
    workspace
        .navigator()
        .gesturing()
        .set(
            event.isPrimaryButtonDown()
                || event.isSecondaryButtonDown()
                || toolbox.drawing().get());
    rest.stop();
    if (event.getEventType().equals(MouseEvent.MOUSE_PRESSED) && !anywhere && other.isPresent()) {
      event.consume();
      workspace.notice().set("This tool works within the frame, which is moving here");
    } else if (event.getEventType().equals(MouseEvent.MOUSE_RELEASED)
        && event.getButton() != MouseButton.MIDDLE) {
      other.ifPresent(workspace.navigator()::showRegion);
    } else if (event.getEventType().equals(MouseEvent.MOUSE_MOVED)
        && !anywhere
        && pane.transform().scale() * image.grid().width() >= LEAST_WIDTH) {
      rest.setOnFinished(done -> other.ifPresent(workspace.navigator()::showRegion));
      rest.play();
    }
  }

  /** The cell under a point, unless that is on the region on view or beside the slide. */
  private Optional<Box> cellAt(OpenImage image, ImagePoint point) {
    Box region = requireNonNull(image.region());
    int x = region.x() + point.column();
    int y = region.y() + point.row();
    return point.isInside(image.grid()) || x < 0 || y < 0
        ? Optional.empty()
        : requireNonNull(image.slide())
            .cellsIn(new Box(x, y, region.z() + pane.slice(), 1, 1, 1))
            .stream()
            .findFirst();
  }
}
