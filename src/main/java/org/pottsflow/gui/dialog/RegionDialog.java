package org.pottsflow.gui.dialog;

import java.util.List;
import java.util.function.Consumer;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.ChoiceBox;
import javafx.scene.control.Slider;
import javafx.scene.image.ImageView;
import javafx.scene.image.WritableImage;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.scene.shape.Rectangle;
import org.jspecify.annotations.Nullable;
import org.pottsflow.gui.control.Controls;
import org.pottsflow.gui.task.LatestTask;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.InputException;

/** Shows the {@link Overview} of a large file, and asks for the region to work on. */
public final class RegionDialog {
  /** A frame on the overview is at least this wide, so that it can be seen. */
  private static final double LEAST_FRAME = 8;

  private final Overview overview;
  private final List<Box> painted;
  private final ImageView picture;
  private final Pane map;
  private final Rectangle frame = Controls.styled(new Rectangle(), "region-frame");
  private final ChoiceBox<String> size = new ChoiceBox<>();
  private final javafx.scene.control.Label place = new javafx.scene.control.Label();
  private final LatestTask reading = new LatestTask();
  private Box region;

  private RegionDialog(Overview overview, @Nullable Box present, List<Box> painted) {
    this.overview = overview;
    this.painted = painted;
    Grid grid = overview.grid();
    List<Grid> sizes = overview.sizes();
    region =
        present != null
            ? present
            : Box.around(
                grid.width() / 2,
                grid.height() / 2,
                overview.slice(),
                sizes.get(Math.min(1, sizes.size() - 1)),
                grid);
    picture = new ImageView(overview.picture());
    map = new Pane(picture);
    map.setId("overview");
    map.setMaxSize(overview.picture().getWidth(), overview.picture().getHeight());
    painted.forEach(
        box ->
            map.getChildren().add(placed(Controls.styled(new Rectangle(), "region-painted"), box)));
    map.getChildren().add(frame);
    map.setOnMousePressed(event -> click(event.getX(), event.getY()));
    map.setOnMouseDragged(event -> moveTo(event.getX(), event.getY()));
    size.setId("region-size");
    sizes.forEach(one -> size.getItems().add(one.describe()));
    size.getSelectionModel()
        .select(Math.max(0, size.getItems().indexOf(region.grid(grid.spacing()).describe())));
    size.setOnAction(event -> centre(middleX(), middleY(), middleZ()));
    show(region);
  }

  /**
   * {@code present} is the region on view, if any, and {@code painted} are those that have strokes.
   */
  public static void show(
      Messages messages,
      Overview overview,
      @Nullable Box present,
      List<Box> painted,
      Consumer<Box> done) {
    RegionDialog dialog = new RegionDialog(overview, present, painted);
    HBox choices = new HBox(10, new javafx.scene.control.Label("Size"), dialog.size, dialog.place);
    choices.setAlignment(Pos.CENTER_LEFT);
    String advice =
        painted.isEmpty()
            ? "This image (%s pixels) is too large for the memory. Click a region to paint in; Apply to Whole Image then does the rest."
                .formatted(overview.grid().describe())
            : "Click a region to paint in, or a dashed one to return to its strokes. The strokes of all regions count.";
    VBox content = new VBox(10, Messages.paragraph(advice), new StackPane(dialog.map), choices);
    if (overview.grid().isVolume()) {
      content.getChildren().add(dialog.sliceSlider(messages));
    }
    messages.show(
        "Choose a region of " + overview.source().link().fileName(),
        content,
        Messages.Answer.preferred("Open Region", () -> done.accept(dialog.region)),
        Messages.Answer.cancel());
  }

  private Node sliceSlider(Messages messages) {
    Slider slider = new Slider(0, overview.grid().depth() - 1, overview.slice());
    slider.setId("region-slice");
    slider.setBlockIncrement(1);
    slider
        .valueProperty()
        .subscribe(
            (before, now) -> {
              int slice = (int) Math.round(now.doubleValue());
              centre(middleX(), middleY(), slice);
              reading.<Runnable>submit(
                  () -> {
                    try {
                      WritableImage read = Overview.read(overview.source(), slice).picture();
                      return () -> picture.setImage(read);
                    } catch (InputException failure) {
                      return () -> messages.error("Cannot read the slice", failure);
                    }
                  },
                  Runnable::run);
            });
    HBox.setHgrow(slider, Priority.ALWAYS);
    HBox row = new HBox(10, new javafx.scene.control.Label("Slice"), slider);
    row.setAlignment(Pos.CENTER_LEFT);
    return row;
  }

  private void click(double x, double y) {
    painted.stream()
        .filter(
            box ->
                placed(new Rectangle(), box).contains(x, y)
                    && box.contains(box.x(), box.y(), middleZ()))
        .findFirst()
        .ifPresentOrElse(this::show, () -> moveTo(x, y));
  }

  private void moveTo(double x, double y) {
    centre((int) (x / scaleX()), (int) (y / scaleY()), middleZ());
  }

  private void centre(int x, int y, int z) {
    show(
        Box.around(
            x,
            y,
            z,
            overview.sizes().get(size.getSelectionModel().getSelectedIndex()),
            overview.grid()));
  }

  private void show(Box value) {
    region = value;
    placed(frame, region);
    place.setText(
        "from x = "
            + region.x()
            + ", y = "
            + region.y()
            + (overview.grid().isVolume() ? ", slice " + (region.z() + 1) : ""));
  }

  private Rectangle placed(Rectangle outline, Box box) {
    outline.setWidth(Math.max(LEAST_FRAME, box.width() * scaleX()));
    outline.setHeight(Math.max(LEAST_FRAME, box.height() * scaleY()));
    outline.setX((box.x() + box.width() / 2.0) * scaleX() - outline.getWidth() / 2);
    outline.setY((box.y() + box.height() / 2.0) * scaleY() - outline.getHeight() / 2);
    outline.setManaged(false);
    return outline;
  }

  private int middleX() {
    return region.x() + region.width() / 2;
  }

  private int middleY() {
    return region.y() + region.height() / 2;
  }

  private int middleZ() {
    return region.z() + region.depth() / 2;
  }

  private double scaleX() {
    return overview.picture().getWidth() / overview.grid().width();
  }

  private double scaleY() {
    return overview.picture().getHeight() / overview.grid().height();
  }
}
