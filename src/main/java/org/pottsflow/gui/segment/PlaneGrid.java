package org.pottsflow.gui.segment;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.property.ObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.ButtonBase;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.RowConstraints;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.javafx.FontIcon;
import org.kordamp.ikonli.materialdesign2.MaterialDesignA;
import org.kordamp.ikonli.materialdesign2.MaterialDesignV;
import org.pottsflow.gui.command.Action;
import org.pottsflow.gui.document.Toolbox;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.gui.viewer.ImagePane;
import org.pottsflow.image.Plane;

/** One plane of the image, or all three in a grid of two by two, whose last cell is free. */
final class PlaneGrid extends GridPane {
  private final Workspace workspace;
  private final ObservableValue<Boolean> inView;
  private final ObjectProperty<@Nullable Plane> only;

  /** Each is built when it is first shown, since most images are flat. */
  private final Map<Plane, PaintingPane> panes = new EnumMap<>(Plane.class);

  PlaneGrid(Workspace workspace, ObservableValue<Boolean> inView) {
    this.workspace = workspace;
    this.inView = inView;
    only = workspace.view().onlyPlane();
    for (int half = 0; half < 2; half++) {
      ColumnConstraints column = new ColumnConstraints();
      column.setPercentWidth(50);
      getColumnConstraints().add(column);
      RowConstraints row = new RowConstraints();
      row.setPercentHeight(50);
      getRowConstraints().add(row);
    }
    setMinSize(0, 0);
    getStyleClass().add("plane-grid");
  }

  /** The id of a part of a plane's pane. */
  static String idIn(Plane plane, String name) {
    return plane == Plane.XY ? name : name + "-" + plane.name().toLowerCase(Locale.ROOT);
  }

  ImagePane image(Plane plane) {
    return pane(plane).image();
  }

  /** Shows the planes that the view asks for. With all three, {@code fourth} gets the last cell. */
  void arrange(@Nullable Node fourth) {
    getChildren().clear();
    Plane single = only.get();
    if (single != null) {
      add(pane(single), 0, 0, 2, 2);
      return;
    }
    add(pane(Plane.XY), 0, 0, 1, 1);
    add(pane(Plane.YZ), 1, 0, 1, 1);
    add(pane(Plane.XZ), 0, 1, 1, 1);
    if (fourth != null) {
      add(fourth, 1, 1, 1, 1);
    }
  }

  private PaintingPane pane(Plane plane) {
    return panes.computeIfAbsent(plane, this::build);
  }

  private PaintingPane build(Plane plane) {
    BooleanExpression shown =
        BooleanExpression.booleanExpression(inView).and(only.isNull().or(only.isEqualTo(plane)));
    HeatMaps heatMaps = new HeatMaps(workspace, plane, shown);
    PaintingPane pane =
        new PaintingPane(workspace, plane, idIn(plane, "image"), heatMaps.layer(), shown);
    Node legend = Legend.of(workspace, heatMaps);
    pane.addCaption(legend);
    Crosshair crosshair = new Crosshair(pane.image(), workspace.camera());
    crosshair
        .visibleProperty()
        .bind(only.isNull().or(workspace.toolbox().tool().isEqualTo(Toolbox.Tool.CURSOR)));
    pane.image().getChildren().add(crosshair);
    pane.addToSliceBar(enlargeButton(plane));
    return pane;
  }

  private Node enlargeButton(Plane plane) {
    ButtonBase button =
        new Action("One View or Three (V)", () -> only.set(only.get() == null ? plane : null))
            .iconButton();
    FontIcon icon = new FontIcon();
    only.subscribe(
        now ->
            icon.setIconCode(
                now == null ? MaterialDesignA.ARROW_EXPAND : MaterialDesignV.VIEW_GRID_OUTLINE));
    button.setGraphic(icon);
    button.setId(idIn(plane, "enlarge"));
    button.setFocusTraversable(false);
    return button;
  }
}
