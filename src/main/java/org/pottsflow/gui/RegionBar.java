package org.pottsflow.gui;

import java.util.Optional;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.ButtonBase;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import org.kordamp.ikonli.materialdesign2.MaterialDesignC;
import org.pottsflow.gui.command.Action;
import org.pottsflow.gui.control.Controls;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.Slide;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.image.Box;

/**
 * Says which cell of a slide is framed, and how far the result on screen is. It appears only for a
 * slide.
 */
final class RegionBar extends HBox {
  private final Workspace workspace;

  RegionBar(Workspace workspace, Node applyToWhole) {
    this.workspace = workspace;
    ObservableValue<Box> region = workspace.document().content().map(now -> now.image().region());
    javafx.scene.control.Label place = new javafx.scene.control.Label();
    place.setId("region");
    place.textProperty().bind(region.map(box -> "Frame: " + box.describe()));
    place.setTooltip(
        Controls.tooltip(
            "The brush and the eraser work anywhere. The other tools, the curve, the Objects and Compare tabs and the Export menu work within the frame."));
    place.setMinWidth(USE_PREF_SIZE);
    javafx.scene.control.Label status = new javafx.scene.control.Label();
    status.setId("slide-status");
    status.textProperty().bind(workspace.slide().status());
    status.setMaxWidth(Double.MAX_VALUE);
    status.setPrefWidth(0);
    setHgrow(status, Priority.ALWAYS);
    getChildren().addAll(place, step(false), step(true), status, applyToWhole);
    applyToWhole.setFocusTraversable(false);
    Controls.styled(this, "row", "time-bar");
    Controls.showWhen(this, region.map(box -> true).orElse(false));
  }

  /** The slider through the slices goes only as far as a cell does. */
  private Node step(boolean forward) {
    ButtonBase button =
        new Action(
                forward ? "Later Slices" : "Earlier Slices",
                () ->
                    neighbour(workspace.document().get(), forward)
                        .ifPresent(workspace.navigator()::showRegion))
            .icon(
                forward
                    ? MaterialDesignC.CHEVRON_DOUBLE_RIGHT
                    : MaterialDesignC.CHEVRON_DOUBLE_LEFT)
            .enabledWhen(workspace.document().has(now -> neighbour(now, forward).isPresent()))
            .iconButton();
    button.setFocusTraversable(false);
    return Controls.showWhen(
        button, workspace.document().has(now -> now.image().grid().isVolume()));
  }

  private static Optional<Box> neighbour(Content content, boolean forward) {
    Slide slide = content.image().slide();
    Box region = content.image().region();
    return slide == null || region == null || (!forward && region.z() == 0)
        ? Optional.empty()
        : slide
            .cellsIn(
                new Box(region.x(), region.y(), forward ? region.endZ() : region.z() - 1, 1, 1, 1))
            .stream()
            .findFirst();
  }
}
