package org.pottsflow.gui.viewer;

import java.util.List;
import javafx.beans.InvalidationListener;
import javafx.beans.WeakInvalidationListener;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyDoubleProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Dimension2D;
import javafx.geometry.Point2D;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Pane;
import javafx.scene.shape.Rectangle;
import org.jspecify.annotations.Nullable;
import org.pottsflow.gui.task.LatestTask;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Plane;

/**
 * A zoomable view of layers. It draws only the visible pixels, at the screen's resolution and off
 * the JavaFX thread, so its time and memory do not depend on the size of the image.
 */
public final class ImagePane extends Pane {
  private final Camera camera;
  private final Plane plane;
  private final Surface surface = new Surface();
  private final Compositor compositor = new Compositor();
  private final LatestTask drawing = new LatestTask();
  private final ObservableValue<Number> density = Surface.densityOf(this);
  private final InvalidationListener redraw = observable -> redraw();
  private final DoubleProperty magnification = new SimpleDoubleProperty(1);
  private final ObjectProperty<List<Layer>> onScreen = new SimpleObjectProperty<>(List.of());
  private final ObjectProperty<ViewTransform> shownTransform = new SimpleObjectProperty<>();
  private Grid grid = new Grid(1, 1);
  private boolean onSlide;
  private List<Layer> layers = List.of();
  private List<Layer> requestedLayers = List.of();
  private @Nullable Sampling requestedSampling;

  public ImagePane(Camera camera, Plane plane) {
    this.camera = camera;
    this.plane = plane;
    getStyleClass().add("image-pane");
    getChildren().add(surface);
    setMinSize(0, 0);
    Rectangle clip = new Rectangle();
    clip.widthProperty().bind(widthProperty());
    clip.heightProperty().bind(heightProperty());
    setClip(clip);
    // Weakly, because a camera outlives some of its panes.
    camera.view().forEach(input -> input.addListener(new WeakInvalidationListener(redraw)));
    camera.slice(plane).addListener(new WeakInvalidationListener(redraw));
    layoutBoundsProperty().subscribe(bounds -> redraw());
    density.subscribe(value -> redraw());
    Navigation.install(this, camera);
  }

  /** Shows layers over {@code imageGrid}, the lowest first. The first must cover every pixel. */
  public void show(Grid imageGrid, List<Layer> newLayers) {
    show(imageGrid, /* slide= */ false, newLayers);
  }

  /**
   * The same, where the grid may be that of a {@code slide} of which the camera's image is a
   * region.
   */
  public void show(Grid imageGrid, boolean slide, List<Layer> newLayers) {
    grid = imageGrid;
    onSlide = slide;
    layers = List.copyOf(newLayers);
    redraw();
  }

  /** What the pane shows of a slide, of which the camera's image is a region. */
  public Sampling sampling(Grid slide) {
    Box onView = camera.region();
    ViewTransform transform = transform();
    Point2D corner = transform.toPane(new ImagePoint(-onView.x(), -onView.y()));
    return Sampling.of(
        slide,
        slice() + onView.z(),
        new ViewTransform(transform.section(), transform.scale(), corner),
        size(),
        density.getValue().doubleValue());
  }

  /** The layers on screen, which follow {@link #show} once they are drawn. */
  public ObservableValue<List<Layer>> onScreen() {
    return onScreen;
  }

  public Plane plane() {
    return plane;
  }

  /** The slice on view. */
  public int slice() {
    return camera.slice(plane).get();
  }

  public ViewTransform transform() {
    return camera.transform(plane, size());
  }

  /** Runs {@code action} now, and each time that the {@link #transform} changes. */
  public void whenMoved(Runnable action) {
    shownTransform.subscribe(now -> action.run());
  }

  /** Screen pixels for each image pixel. */
  public ReadOnlyDoubleProperty magnification() {
    return magnification;
  }

  /** Where in the image a mouse event of this pane is. */
  public ImagePoint pointOf(MouseEvent event) {
    return transform().toImage(new Point2D(event.getX(), event.getY()));
  }

  /** Moves and zooms in, if it must, so that a thing of this size in pixels is easy to see. */
  public void reveal(ImagePoint center, double extent) {
    camera.reveal(plane, size(), center, extent);
  }

  /** Zooms about the middle of the pane. */
  public void zoom(double factor) {
    camera.zoom(plane, size(), Camera.middle(size()), factor);
  }

  Dimension2D size() {
    return new Dimension2D(getWidth(), getHeight());
  }

  private void redraw() {
    double pixels = density.getValue().doubleValue();
    ViewTransform transform = transform();
    shownTransform.set(transform);
    magnification.set(transform.scale() * pixels);
    Sampling sampling =
        onSlide ? sampling(grid) : Sampling.of(grid, slice(), transform, size(), pixels);
    List<Layer> wanted = sampling.size() == 0 ? List.of() : layers;
    if (sampling.equals(requestedSampling) && wanted.equals(requestedLayers)) {
      return;
    }
    requestedSampling = sampling;
    requestedLayers = wanted;
    drawing.submit(
        () -> wanted.isEmpty() ? new int[0] : compositor.draw(wanted, sampling),
        argb -> {
          if (wanted.isEmpty()) {
            surface.clear();
          } else {
            int width = sampling.view().width();
            int height = sampling.view().height();
            surface.show(argb, sampling.left(), sampling.top(), width, height, pixels);
          }
          onScreen.set(wanted);
        });
  }
}
