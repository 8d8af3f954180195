package org.pottsflow.gui.segment;

import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.ObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.shape.Rectangle;
import org.pottsflow.gui.control.Controls;
import org.pottsflow.gui.document.ViewOptions;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.gui.viewer.HeatLayer;

/** The legend of a map, which floats over the image. */
final class Legend {
  private static final double MARGIN = 14;

  private Legend() {}

  static Node of(Workspace workspace, HeatMaps heatMaps) {
    ObjectProperty<ViewOptions.Mode> mode = workspace.view().mode();
    BooleanBinding cost = mode.isEqualTo(ViewOptions.Mode.COST);
    ObservableValue<String> name = workspace.ofSelectedLabel(label -> label.name(), "");
    Label low = new Label();
    Label high = new Label();
    low.textProperty()
        .bind(
            Bindings.when(cost).then(Bindings.concat("Cost of ", name, ": low")).otherwise("Sure"));
    high.textProperty().bind(Bindings.when(cost).then("high").otherwise("Unsure: paint here"));
    BooleanBinding shown =
        Bindings.createBooleanBinding(() -> heatMaps.layer().getValue() != null, heatMaps.layer());
    HBox legend = Controls.row(low, new Rectangle(90, 10, HeatLayer.gradient()), high);
    legend.setId("legend");
    legend.setMouseTransparent(true);
    legend.setMinWidth(0);
    legend.setMaxSize(Region.USE_PREF_SIZE, Region.USE_PREF_SIZE);
    StackPane.setAlignment(legend, Pos.BOTTOM_CENTER);
    StackPane.setMargin(legend, new Insets(MARGIN));
    return Controls.showWhen(
        Controls.styled(legend, "pill"), shown.and(workspace.view().showResult()));
  }
}
