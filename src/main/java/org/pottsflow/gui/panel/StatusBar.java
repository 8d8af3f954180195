package org.pottsflow.gui.panel;

import static java.util.Objects.requireNonNullElse;

import atlantafx.base.controls.Spacer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.property.ReadOnlyDoubleProperty;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import org.pottsflow.gui.control.Controls;
import org.pottsflow.gui.control.Numbers;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.ShownResult;
import org.pottsflow.gui.document.Slide;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.gui.viewer.Camera;
import org.pottsflow.gui.viewer.ImagePoint;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Placement;
import org.pottsflow.image.Plane;
import org.pottsflow.image.Spacing;
import org.pottsflow.image.Vector3;

/** What is under the mouse, what is being done, the zoom, and how the run stands. */
public final class StatusBar extends HBox {
  private static final int CHANNELS_SHOWN = 5;

  /** The run is described only while {@code segmenting}, where its result is on view. */
  public StatusBar(
      Workspace workspace, ReadOnlyDoubleProperty magnification, BooleanExpression segmenting) {
    Camera camera = workspace.camera();
    BooleanExpression open = workspace.document().isOpen();
    ReadOnlyStringProperty activity = workspace.tasks().activity();
    Label pointer =
        label(
            "pointer",
            Bindings.createStringBinding(
                () -> describe(workspace),
                camera.pointer(),
                camera.slice(Plane.XY),
                camera.slice(Plane.XZ),
                camera.slice(Plane.YZ),
                workspace.document().content(),
                workspace.solving().result()));
    Label notice =
        label(
            "notice",
            Bindings.when(activity.isEmpty()).then(workspace.notice()).otherwise(activity));
    Label zoom =
        label("zoom", magnification.map(z -> Numbers.format(100 * z.doubleValue(), 2) + "%"));
    Label status = label("status", workspace.solving().status());
    zoom.setMinWidth(USE_PREF_SIZE);
    status.setMinWidth(USE_PREF_SIZE);
    getChildren()
        .addAll(
            Controls.showWhen(pointer, open),
            new Spacer(),
            notice,
            Controls.showWhen(zoom, open),
            Controls.showWhen(status, status.textProperty().isNotEmpty().and(segmenting)));
    Controls.styled(this, "row", "status-bar");
  }

  private static Label label(String id, ObservableValue<String> text) {
    Label label = new Label();
    label.setId(id);
    label.textProperty().bind(text);
    return label;
  }

  private static String describe(Workspace workspace) {
    Content content = workspace.document().get();
    Image image = content.image().pixels();
    Grid grid = image.grid();
    ImagePoint point = workspace.camera().pointer().get();
    Plane plane = workspace.camera().activePlane().get();
    int slice = workspace.camera().slice(plane).get();
    Slide slide = content.image().slide();
    Grid whole = slide == null ? grid : slide.grid();
    if (point == null) {
      return summary(image, whole);
    }
    Box region = requireNonNullElse(content.image().region(), Box.of(grid));
    int[] voxel = plane.voxel(point.column(), point.row(), slice);
    if (!Box.of(whole)
        .contains(voxel[0] + region.x(), voxel[1] + region.y(), voxel[2] + region.z())) {
      return summary(image, whole);
    }
    String place =
        IntStream.range(0, grid.axes())
            .mapToObj(axis -> "xyz".charAt(axis) + " " + (voxel[axis] + region.first(axis)))
            .collect(Collectors.joining(", "));
    if (!Box.of(grid).contains(voxel[0], voxel[1], voxel[2])) {
      return place;
    }
    place += inScanner(image, voxel);
    int index = plane.index(grid, point.column(), point.row(), slice);
    String values =
        IntStream.range(0, Math.min(CHANNELS_SHOWN, image.channelCount()))
            .mapToObj(channel -> Numbers.format(image.channel(channel)[index], 4))
            .collect(
                Collectors.joining(", ", "", image.channelCount() > CHANNELS_SHOWN ? ", …" : ""));
    ShownResult result = workspace.solving().result().getValue();
    int id =
        result != null && result.labels().grid().sameSize(grid) ? result.labels().idAt(index) : 0;
    String name = content.label(id).map(label -> label.name()).orElse("");
    return (place + "     " + values + "     " + name).strip();
  }

  /** Such as " (R 12.5, P 3, S 40 mm)", or nothing where the file does not say. */
  private static String inScanner(Image image, int[] voxel) {
    Placement placement = image.placement();
    if (!placement.isPlaced()) {
      return "";
    }
    Vector3 at = placement.at(new Vector3(voxel[0], voxel[1], voxel[2]));
    return IntStream.range(0, 3)
        .mapToObj(
            axis ->
                placement.namesSides()
                    ? (at.along(axis) < 0 ? "LPI" : "RAS").charAt(axis)
                        + " "
                        + Numbers.format(Math.abs(at.along(axis)), 4)
                    : Numbers.format(at.lpsToRas().along(axis), 4))
        .collect(Collectors.joining(", ", " (", " " + placement.spacing().unit() + ")"));
  }

  private static String summary(Image image, Grid whole) {
    Spacing spacing = image.grid().spacing();
    String size =
        spacing.equals(Spacing.PIXELS)
            ? ""
            : IntStream.range(0, image.grid().axes())
                .mapToObj(axis -> Numbers.format(spacing.along(axis), 4))
                .collect(Collectors.joining(" × ", ", ", " " + spacing.unit()));
    String channels =
        image.isRgb()
            ? "RGB"
            : image.channelCount() == 1 ? "grey" : image.channelCount() + " channels";
    return whole.describe().replace('x', '×') + ", " + image.bitDepth() + "-bit " + channels + size;
  }
}
