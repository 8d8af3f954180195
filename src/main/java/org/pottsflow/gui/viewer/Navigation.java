package org.pottsflow.gui.viewer;

import javafx.event.EventType;
import javafx.geometry.Point2D;
import javafx.scene.input.GestureEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import org.jspecify.annotations.Nullable;

/** Zooming, panning and moving through slices with the mouse or a touchpad. */
final class Navigation {
  private static final double NOTCH = 40;
  private static final double ZOOM_PER_NOTCH = 1.2;

  private final ImagePane pane;
  private final Camera camera;
  private @Nullable Point2D grip;
  private double notches;

  private Navigation(ImagePane pane, Camera camera) {
    this.pane = pane;
    this.camera = camera;
  }

  /** A pan consumes its mouse events, so that the pane's handlers see only those of tools. */
  static void install(ImagePane pane, Camera camera) {
    Navigation navigation = new Navigation(pane, camera);
    pane.addEventFilter(MouseEvent.ANY, navigation::mouse);
    pane.setOnScroll(navigation::scroll);
    pane.setOnZoom(event -> navigation.zoomAt(event, event.getZoomFactor()));
  }

  private void mouse(MouseEvent event) {
    Point2D point = new Point2D(event.getX(), event.getY());
    EventType<? extends MouseEvent> type = event.getEventType();
    if (type.equals(MouseEvent.MOUSE_PRESSED)) {
      pane.requestFocus();
      if (event.getButton() == MouseButton.MIDDLE || camera.panning().get()) {
        grip = point;
        event.consume();
      }
    } else if (grip != null && type.equals(MouseEvent.MOUSE_DRAGGED)) {
      camera.pan(pane.plane(), pane.size(), point.subtract(grip));
      grip = point;
      event.consume();
    } else if (type.equals(MouseEvent.MOUSE_RELEASED)) {
      grip = null;
    }
    boolean over = !type.equals(MouseEvent.MOUSE_EXITED) && pane.contains(point);
    if (over) {
      camera.activePlane().set(pane.plane());
    }
    camera.pointer().set(over ? pane.transform().toImage(point) : null);
  }

  private void scroll(ScrollEvent event) {
    double turned = event.getDeltaY() / NOTCH;
    if (camera.isVolume() && !event.isShortcutDown()) {
      // A touchpad sends fractions of a notch, which must add up to whole slices.
      notches += turned;
      int slices = (int) notches;
      notches -= slices;
      camera.showSlice(pane.plane(), pane.slice() - slices);
    } else {
      zoomAt(event, Math.pow(ZOOM_PER_NOTCH, turned));
    }
    event.consume();
  }

  private void zoomAt(GestureEvent event, double factor) {
    Point2D point = new Point2D(event.getX(), event.getY());
    camera.zoom(pane.plane(), pane.size(), point, factor);
    camera.pointer().set(pane.transform().toImage(point));
  }
}
