package org.pottsflow.gui.browse;

import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import org.pottsflow.gui.control.Controls;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.image.Box;

/** Says which region of a large file is on view. It appears only for such a file. */
public final class RegionBar extends HBox {
  public RegionBar(Workspace workspace, Node chooseRegion, Node applyToWhole) {
    ObservableValue<Box> region = workspace.document().content().map(now -> now.image().region());
    javafx.scene.control.Label place = new javafx.scene.control.Label();
    place.setId("region");
    place.textProperty().bind(region.map(box -> "A region of a larger image: " + box.describe()));
    place.setMaxWidth(Double.MAX_VALUE);
    setHgrow(place, Priority.ALWAYS);
    getChildren().addAll(place, chooseRegion, applyToWhole);
    chooseRegion.setFocusTraversable(false);
    applyToWhole.setFocusTraversable(false);
    Controls.styled(this, "row", "time-bar");
    Controls.showWhen(this, region.map(box -> true).orElse(false));
  }
}
