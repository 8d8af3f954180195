package org.pottsflow.gui.viewer;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.Observable;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyIntegerProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Dimension2D;
import javafx.geometry.Point2D;
import javafx.geometry.Rectangle2D;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Plane;
import org.pottsflow.image.Vector3;
import org.pottsflow.render.Section;

/**
 * The zoom, the position, and the cursor: the voxel where the three planes' present slices meet.
 * Panes that share a camera move together.
 */
public final class Camera {
  private static final double MAX_SCALE = 64;
  private static final double MARGIN = 8;

  /** The least size on screen of a thing that the user asked to see. */
  private static final double LEAST_REVEALED = 16;

  /** The x, y and z in the middle of the panes, and their {@link ViewTransform#scale}. */
  private record Focus(Vector3 center, double scale) {}

  private final ObjectProperty<@Nullable Focus> focus = new SimpleObjectProperty<>();
  private final ObjectProperty<List<Section>> sections = new SimpleObjectProperty<>();
  private final List<IntegerProperty> cursor =
      Stream.<IntegerProperty>generate(SimpleIntegerProperty::new).limit(3).toList();
  private final ObjectProperty<Plane> activePlane = new SimpleObjectProperty<>(Plane.XY);
  private final ObservableValue<Integer> activeSlice =
      activePlane.flatMap(this::slice).map(Number::intValue);
  private final ObjectProperty<@Nullable ImagePoint> pointer = new SimpleObjectProperty<>();
  private final BooleanProperty panning = new SimpleBooleanProperty();

  /**
   * The image of which the camera's is a region; or that image itself. Only {@link Plane#XY} shows
   * all of it.
   */
  private Grid whole = new Grid(1, 1);

  private Box region = Box.of(whole);

  public Camera() {
    follow(Image.of(new Grid(1, 1), 8, new float[1]));
  }

  /** Fits a new image, with the cursor in its middle. */
  public void reset(Image image) {
    reset(image, image.grid(), Box.of(image.grid()));
  }

  /** The same for a region of a slide, all of which is fitted. */
  public void reset(Image image, Grid slide, Box onView) {
    whole = slide;
    region = onView;
    pointer.set(null);
    activePlane.set(Plane.XY);
    follow(image);
    IntStream.range(0, 3).forEach(axis -> cursor.get(axis).set(grid().length(axis) / 2));
    fit();
  }

  /** Takes another region of its slide for its image. What is on screen stays where it is. */
  public void turnTo(Image image, Box onView) {
    Vector3 shift =
        new Vector3(region.x() - onView.x(), region.y() - onView.y(), region.z() - onView.z());
    Focus now = focus.get();
    region = onView;
    pointer.set(null);
    focus.set(now == null ? null : new Focus(now.center.plus(shift), now.scale));
    follow(image);
    IntStream.range(0, 3)
        .forEach(axis -> setCursor(axis, cursor.get(axis).get() + (int) shift.along(axis)));
  }

  Box region() {
    return region;
  }

  /** Takes the calibration and the orientation of an image of the present size. */
  public void follow(Image image) {
    sections.set(Arrays.stream(Plane.values()).map(plane -> Section.of(image, plane)).toList());
  }

  /** Shows the whole image, and keeps doing so as panes change size. */
  public void fit() {
    focus.set(null);
  }

  public Section section(Plane plane) {
    return sections.get().stream()
        .filter(section -> section.plane() == plane)
        .findAny()
        .orElseThrow();
  }

  public ReadOnlyIntegerProperty slice(Plane plane) {
    return cursor.get(plane.normal());
  }

  /**
   * Goes to a slice, or to the nearest one that exists. Zoomed panes of the other planes follow.
   */
  public void showSlice(Plane plane, int slice) {
    setCursor(plane.normal(), slice);
    Focus now = focus.get();
    if (now != null) {
      moveTo(plane, onPlane(plane, now.center), now.scale);
    }
  }

  /** Takes all three planes to the voxel with a flat index. Zoomed panes get it in their middle. */
  public void showVoxel(int index) {
    Box voxel = Box.ofVoxel(grid(), index);
    IntStream.range(0, 3).forEach(axis -> setCursor(axis, voxel.first(axis)));
    Focus now = focus.get();
    if (now != null) {
      moveTo(Plane.XY, cursorOn(Plane.XY), now.scale);
    }
  }

  /** Takes the other two planes to a point of this one's slice. */
  public void moveCursor(Plane plane, ImagePoint point) {
    setCursor(plane.u(), point.column());
    setCursor(plane.v(), point.row());
  }

  /** The middle of the cursor's voxel on a plane's slice. */
  public ImagePoint cursorOn(Plane plane) {
    return new ImagePoint(cursor.get(plane.u()).get() + 0.5, cursor.get(plane.v()).get() + 0.5);
  }

  /** The plane that the mouse was last on, which the keys work on. */
  public ObjectProperty<Plane> activePlane() {
    return activePlane;
  }

  /** The slice on view in that plane. */
  public ObservableValue<Integer> activeSlice() {
    return activeSlice;
  }

  /** Where the mouse is on that plane's slice, or null while it is over no pane. */
  public ObjectProperty<@Nullable ImagePoint> pointer() {
    return pointer;
  }

  /** Whether the left button pans, as it does while Space is held. */
  public BooleanProperty panning() {
    return panning;
  }

  /** All that a pane's transform depends on, beside its size. */
  List<Observable> view() {
    return List.of(focus, sections);
  }

  boolean isVolume() {
    return grid().isVolume();
  }

  ViewTransform transform(Plane plane, Dimension2D pane) {
    Section section = section(plane);
    Focus now = focus.get();
    double scale = now == null ? fittingScale(plane, pane) : now.scale;
    Point2D center =
        now == null
            ? ViewTransform.place(
                section,
                new ImagePoint(
                    first(plane, plane.u()) + length(plane, plane.u()) / 2.0,
                    first(plane, plane.v()) + length(plane, plane.v()) / 2.0))
            : ViewTransform.place(section, onPlane(plane, now.center));
    return new ViewTransform(section, scale, middle(pane).subtract(center.multiply(scale)));
  }

  /** Zooms so that the image point under {@code anchor} stays there. */
  void zoom(Plane plane, Dimension2D pane, Point2D anchor, double factor) {
    ViewTransform before = transform(plane, pane);
    double fitting = fittingScale(plane, pane);
    double least = Math.min(fitting, 1) / 4;
    double scale = Math.max(least, Math.min(Math.max(MAX_SCALE, fitting), before.scale() * factor));
    moveTo(
        plane,
        before.toImage(anchor.add(middle(pane).subtract(anchor).multiply(before.scale() / scale))),
        scale);
  }

  void reveal(Plane plane, Dimension2D pane, ImagePoint center, double extent) {
    ViewTransform now = transform(plane, pane);
    double scale = Math.max(now.scale(), LEAST_REVEALED / extent);
    if (scale > now.scale()
        || !new Rectangle2D(0, 0, pane.getWidth(), pane.getHeight()).contains(now.toPane(center))) {
      moveTo(plane, center, scale);
    }
  }

  void pan(Plane plane, Dimension2D pane, Point2D shift) {
    ViewTransform now = transform(plane, pane);
    moveTo(plane, now.toImage(middle(pane).subtract(shift)), now.scale());
  }

  /** The middle of a pane stays on the image, so some of the image is always visible. */
  private void moveTo(Plane plane, ImagePoint point, double scale) {
    double[] center = new double[3];
    center[plane.u()] = clamped(plane, plane.u(), point.x());
    center[plane.v()] = clamped(plane, plane.v(), point.y());
    center[plane.normal()] = slice(plane).get() + 0.5;
    focus.set(new Focus(new Vector3(center[0], center[1], center[2]), scale));
  }

  private double clamped(Plane plane, int axis, double position) {
    return Math.max(
        first(plane, axis), Math.min(first(plane, axis) + length(plane, axis), position));
  }

  /** Where all that a plane can show begins along an axis. */
  private int first(Plane plane, int axis) {
    return plane == Plane.XY ? -region.first(axis) : 0;
  }

  private int length(Plane plane, int axis) {
    return (plane == Plane.XY ? whole : grid()).length(axis);
  }

  private void setCursor(int axis, int position) {
    cursor.get(axis).set(Math.max(0, Math.min(grid().length(axis) - 1, position)));
  }

  private Grid grid() {
    return section(Plane.XY).grid();
  }

  private static ImagePoint onPlane(Plane plane, Vector3 point) {
    return new ImagePoint(point.along(plane.u()), point.along(plane.v()));
  }

  private double fittingScale(Plane plane, Dimension2D pane) {
    Section section = section(plane);
    IntToDoubleFunction extent = axis -> length(plane, axis) * section.voxelLength(axis);
    return Math.min(
        Math.max(1, pane.getWidth() - 2 * MARGIN) / extent.applyAsDouble(section.facing().across()),
        Math.max(1, pane.getHeight() - 2 * MARGIN) / extent.applyAsDouble(section.facing().down()));
  }

  static Point2D middle(Dimension2D pane) {
    return new Point2D(pane.getWidth() / 2, pane.getHeight() / 2);
  }
}
