package org.pottsflow.gui.viewer;

import javafx.beans.Observable;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyIntegerProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.geometry.Dimension2D;
import javafx.geometry.Point2D;
import javafx.geometry.Rectangle2D;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Grid;

/** The zoom, position and slice. Panes that share a camera move together. */
public final class Camera {
  private static final double MAX_SCALE = 64;
  private static final double MARGIN = 8;

  /** The least size on screen of a thing that the user asked to see. */
  private static final double LEAST_REVEALED = 16;

  /** The image point in the middle of a pane, and the pane's units for one image pixel. */
  private record Focus(ImagePoint center, double scale) {}

  private final ObjectProperty<@Nullable Focus> focus = new SimpleObjectProperty<>();
  private final IntegerProperty slice = new SimpleIntegerProperty();
  private final ObjectProperty<@Nullable ImagePoint> pointer = new SimpleObjectProperty<>();
  private final BooleanProperty panning = new SimpleBooleanProperty();
  private Grid grid = new Grid(1, 1);

  /** Fits a new image, at its middle slice. */
  public void reset(Grid value) {
    grid = value;
    pointer.set(null);
    slice.set(value.depth() / 2);
    fit();
  }

  /** Shows the whole image, and keeps doing so as panes change size. */
  public void fit() {
    focus.set(null);
  }

  public ReadOnlyIntegerProperty slice() {
    return slice;
  }

  /** Goes to a slice, or to the nearest one that exists. */
  public void showSlice(int z) {
    slice.set(Math.max(0, Math.min(grid.depth() - 1, z)));
  }

  /** Where the mouse is, or null while it is over no pane. */
  public ObjectProperty<@Nullable ImagePoint> pointer() {
    return pointer;
  }

  /** Whether the left button pans, as it does while Space is held. */
  public BooleanProperty panning() {
    return panning;
  }

  Observable focus() {
    return focus;
  }

  boolean isVolume() {
    return grid.isVolume();
  }

  ViewTransform transform(Dimension2D pane) {
    Focus now = focusIn(pane);
    return new ViewTransform(
        now.scale(),
        middle(pane).subtract(now.center().x() * now.scale(), now.center().y() * now.scale()));
  }

  /** Zooms so that the image point under {@code anchor} stays there. */
  void zoom(Dimension2D pane, Point2D anchor, double factor) {
    ViewTransform before = transform(pane);
    double fitting = fittingScale(pane);
    double least = Math.min(fitting, 1) / 4;
    double scale = Math.max(least, Math.min(Math.max(MAX_SCALE, fitting), before.scale() * factor));
    ImagePoint fixed = before.toImage(anchor);
    Point2D offset = middle(pane).subtract(anchor).multiply(1 / scale);
    moveTo(fixed.x() + offset.getX(), fixed.y() + offset.getY(), scale);
  }

  void reveal(Dimension2D pane, ImagePoint center, double extent) {
    ViewTransform now = transform(pane);
    Point2D shown = now.toPane(center);
    double scale = Math.max(now.scale(), LEAST_REVEALED / extent);
    if (scale > now.scale()
        || !new Rectangle2D(0, 0, pane.getWidth(), pane.getHeight()).contains(shown)) {
      moveTo(center.x(), center.y(), scale);
    }
  }

  void pan(Dimension2D pane, Point2D shift) {
    Focus now = focusIn(pane);
    moveTo(
        now.center().x() - shift.getX() / now.scale(),
        now.center().y() - shift.getY() / now.scale(),
        now.scale());
  }

  /** The middle of a pane stays on the image, so some of the image is always visible. */
  private void moveTo(double x, double y, double scale) {
    ImagePoint center =
        new ImagePoint(
            Math.max(0, Math.min(grid.width(), x)), Math.max(0, Math.min(grid.height(), y)));
    focus.set(new Focus(center, scale));
  }

  private Focus focusIn(Dimension2D pane) {
    Focus chosen = focus.get();
    return chosen != null
        ? chosen
        : new Focus(new ImagePoint(grid.width() / 2.0, grid.height() / 2.0), fittingScale(pane));
  }

  private double fittingScale(Dimension2D pane) {
    return Math.min(
        Math.max(1, pane.getWidth() - 2 * MARGIN) / grid.width(),
        Math.max(1, pane.getHeight() - 2 * MARGIN) / grid.height());
  }

  static Point2D middle(Dimension2D pane) {
    return new Point2D(pane.getWidth() / 2, pane.getHeight() / 2);
  }
}
