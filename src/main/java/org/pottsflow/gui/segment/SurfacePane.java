package org.pottsflow.gui.segment;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Point2D;
import javafx.scene.control.Label;
import javafx.scene.control.Tooltip;
import javafx.scene.image.ImageView;
import javafx.scene.image.WritableImage;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Pane;
import javafx.scene.shape.Circle;
import org.jspecify.annotations.Nullable;
import org.pottsflow.gui.control.Controls;
import org.pottsflow.gui.dialog.Pictures;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.ShownResult;
import org.pottsflow.gui.document.SolveController;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.gui.task.LatestTask;
import org.pottsflow.gui.viewer.Camera;
import org.pottsflow.image.Image;
import org.pottsflow.image.Plane;
import org.pottsflow.image.Vector3;
import org.pottsflow.render.surface.LabelSolid;
import org.pottsflow.render.surface.Orbit;
import org.pottsflow.render.surface.SurfacePicture;

/**
 * The 3D view of the labels. A drag turns it, the wheel zooms, and a click moves the cursor there.
 */
final class SurfacePane extends Pane {
  /** A large pane shows a stretched picture of as many pixels as can be drawn in this time. */
  private static final double FRAME_NANOS = 70e6;

  private static final double LEAST_PIXELS = 100_000;

  private static final double RADIANS_PER_PIXEL = 0.01;
  private static final double ZOOM_PER_PIXEL = 1.005;

  private final Workspace workspace;
  private final ObservableValue<Boolean> inView;
  private final ImageView screen = new ImageView();
  private final Circle cursor = Controls.styled(new Circle(5), "crosshair", "surface-cursor");
  private final AxisNames axes = new AxisNames();
  private final Label empty = Controls.note("The labels appear here in 3D");
  private final LatestTask building = new LatestTask();
  private final LatestTask drawing = new LatestTask();
  private final ObjectProperty<Orbit> orbit = new SimpleObjectProperty<>();
  private List<Object> builtFrom = List.of();
  private @Nullable LabelSolid solid;
  private @Nullable SurfacePicture shown;
  private Point2D grip = Point2D.ZERO;
  private volatile double pixelsInTime = 4 * LEAST_PIXELS;

  SurfacePane(Workspace workspace, ObservableValue<Boolean> inView) {
    this.workspace = workspace;
    this.inView = inView;
    getStyleClass().add("image-pane");
    setMinSize(0, 0);
    screen.setManaged(false);
    screen.fitWidthProperty().bind(widthProperty());
    screen.fitHeightProperty().bind(heightProperty());
    axes.layoutYProperty().bind(heightProperty());
    empty.layoutXProperty().bind(widthProperty().subtract(empty.widthProperty()).divide(2));
    empty.layoutYProperty().bind(heightProperty().subtract(empty.heightProperty()).divide(2));
    cursor.setManaged(false);
    getChildren().addAll(screen, cursor, axes, empty);
    Tooltip.install(
        this, Controls.tooltip("Drag to turn, and click to go to that place in the three views"));
    workspace.document().whenOpened(() -> orbit.set(Orbit.of(image())));
    Stream.<ObservableValue<?>>of(
            workspace.solving().result(),
            workspace.solving().state(),
            workspace.document().content(),
            workspace.view().overlay(),
            inView)
        .forEach(input -> input.subscribe(value -> Platform.runLater(this::build)));
    Stream.<ObservableValue<?>>of(orbit, layoutBoundsProperty())
        .forEach(input -> input.subscribe(value -> draw()));
    Arrays.stream(Plane.values())
        .forEach(plane -> workspace.camera().slice(plane).subscribe(slice -> placeCursor()));
    setOnMousePressed(event -> grip = new Point2D(event.getX(), event.getY()));
    setOnMouseDragged(this::turn);
    setOnMouseClicked(this::pick);
    setOnScroll(
        event -> orbit.set(orbit.get().zoomed(Math.pow(ZOOM_PER_PIXEL, event.getDeltaY()))));
  }

  /** During a run the last surface stays, as building one for each update would slow the solver. */
  private void build() {
    Content content = workspace.document().get();
    ShownResult result = workspace.solving().result().getValue();
    if (result == null || !inView.getValue()) {
      builtFrom = List.of();
      use(null);
      return;
    }
    Set<Integer> hidden =
        workspace.view().overlay().getValue().without(content.background()).hiddenIds();
    List<Object> wanted = List.of(result.labels(), content.labels(), hidden, image().placement());
    if (workspace.solving().state().get() != SolveController.State.RUNNING
        && result.labels().grid().sameSize(image().grid())
        && !wanted.equals(builtFrom)) {
      builtFrom = wanted;
      building.submit(
          () -> new LabelSolid(content.restyle(result.labels()), hidden),
          built -> use(wanted.equals(builtFrom) ? built : solid));
    }
  }

  private void use(@Nullable LabelSolid value) {
    solid = value;
    draw();
  }

  private void draw() {
    axes.show(image(), orbit.get());
    double scale = Math.min(1, Math.sqrt(pixelsInTime / (getWidth() * getHeight())));
    int width = (int) (scale * getWidth());
    int height = (int) (scale * getHeight());
    SurfacePicture picture =
        solid == null || solid.bounds().voxels() == 0 || width == 0 || height == 0
            ? null
            : new SurfacePicture(solid, image().placement(), orbit.get(), width, height);
    drawing.<@Nullable WritableImage>submit(
        () -> picture == null ? null : timed(picture),
        drawn -> {
          screen.setImage(drawn);
          empty.setVisible(drawn == null);
          shown = picture;
          placeCursor();
        });
  }

  private WritableImage timed(SurfacePicture picture) {
    long start = System.nanoTime();
    int[] argb = picture.draw();
    pixelsInTime =
        Math.max(LEAST_PIXELS, argb.length * FRAME_NANOS / (System.nanoTime() - start + 1));
    return Pictures.of(argb, picture.width(), picture.height());
  }

  private void placeCursor() {
    Camera camera = workspace.camera();
    Point2D at = new Point2D(-1, -1);
    if (shown != null) {
      Vector3 point =
          shown.project(
              new Vector3(
                  camera.slice(Plane.YZ).get(),
                  camera.slice(Plane.XZ).get(),
                  camera.slice(Plane.XY).get()));
      at = new Point2D(point.x(), point.y()).multiply(getWidth() / shown.width());
    }
    cursor.setVisible(getLayoutBounds().contains(at));
    cursor.setCenterX(at.getX());
    cursor.setCenterY(at.getY());
  }

  private void turn(MouseEvent event) {
    Point2D to = new Point2D(event.getX(), event.getY());
    Point2D angles = to.subtract(grip).multiply(RADIANS_PER_PIXEL);
    grip = to;
    orbit.set(orbit.get().turned(angles.getX(), angles.getY()));
  }

  private void pick(MouseEvent event) {
    if (shown != null && event.isStillSincePress()) {
      double scale = shown.width() / getWidth();
      shown
          .voxelAt(scale * event.getX(), scale * event.getY())
          .ifPresent(workspace.camera()::showVoxel);
    }
  }

  private Image image() {
    return workspace.document().get().image().pixels();
  }
}
