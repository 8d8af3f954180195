package org.pottsflow.gui.segment;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.ButtonBase;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.RowConstraints;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.javafx.FontIcon;
import org.kordamp.ikonli.materialdesign2.MaterialDesignA;
import org.kordamp.ikonli.materialdesign2.MaterialDesignV;
import org.pottsflow.gui.command.Action;
import org.pottsflow.gui.document.Toolbox;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.gui.viewer.ImagePane;
import org.pottsflow.image.Plane;

/** One plane of the image, or all three and the 3D view in a grid of two by two. */
public final class PlaneGrid extends GridPane {
  /** Makes a plane's pane, which draws only while {@code shown} holds. */
  @FunctionalInterface
  public interface Panes {
    PaintingPane make(Plane plane, BooleanExpression shown);
  }

  private final Workspace workspace;
  private final BooleanExpression inView;
  private final Panes maker;
  private final ObjectProperty<@Nullable Plane> only;
  private final BooleanProperty only3d = new SimpleBooleanProperty();

  // Each is built when it is first shown, since most images are flat.
  private final Map<Plane, PaintingPane> panes = new EnumMap<>(Plane.class);
  private @Nullable Node surface;

  public PlaneGrid(Workspace workspace, ObservableValue<Boolean> inView, Panes maker) {
    this.workspace = workspace;
    this.inView = BooleanExpression.booleanExpression(inView);
    this.maker = maker;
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
    workspace.document().whenOpened(() -> only3d.set(false));
    only.subscribe(
        now -> {
          only3d.set(false);
          arrange();
        });
    only3d.subscribe(this::arrange);
  }

  /** The id of a part of a plane's pane. */
  public static String idIn(Plane plane, String name) {
    return plane == Plane.XY ? name : name + "-" + plane.name().toLowerCase(Locale.ROOT);
  }

  public ImagePane image(Plane plane) {
    return pane(plane).image();
  }

  private void arrange() {
    getChildren().clear();
    Plane single = only.get();
    if (single != null || only3d.get()) {
      add(single == null ? surface() : pane(single), 0, 0, 2, 2);
      return;
    }
    add(pane(Plane.XY), 0, 0, 1, 1);
    add(pane(Plane.YZ), 1, 0, 1, 1);
    add(pane(Plane.XZ), 0, 1, 1, 1);
    add(surface(), 1, 1, 1, 1);
  }

  private PaintingPane pane(Plane plane) {
    return panes.computeIfAbsent(plane, this::build);
  }

  private PaintingPane build(Plane plane) {
    PaintingPane pane = maker.make(plane, inView.and(only.isNull().or(only.isEqualTo(plane))));
    Crosshair crosshair = new Crosshair(pane.image(), workspace.camera());
    crosshair
        .visibleProperty()
        .bind(only.isNull().or(workspace.toolbox().tool().isEqualTo(Toolbox.Tool.CURSOR)));
    pane.image().getChildren().add(crosshair);
    pane.addToSliceBar(
        enlargeButton(
            new Action("One View or Three (V)", () -> only.set(only.get() == null ? plane : null)),
            idIn(plane, "enlarge"),
            only.isNotNull()));
    return pane;
  }

  private Node surface() {
    if (surface == null) {
      Node view = new SurfacePane(workspace, inView.and(only.isNull()));
      view.setId("surface");
      Node button =
          enlargeButton(
              new Action("3D View Alone, or All", () -> only3d.set(!only3d.get())),
              "enlarge-surface",
              only3d);
      StackPane.setAlignment(button, Pos.BOTTOM_RIGHT);
      surface = new StackPane(view, button);
    }
    return surface;
  }

  private static Node enlargeButton(Action action, String id, BooleanExpression enlarged) {
    ButtonBase button = action.iconButton();
    FontIcon icon = new FontIcon();
    icon.iconCodeProperty()
        .bind(
            enlarged.map(
                alone -> alone ? MaterialDesignV.VIEW_GRID_OUTLINE : MaterialDesignA.ARROW_EXPAND));
    button.setGraphic(icon);
    button.setId(id);
    button.setFocusTraversable(false);
    return button;
  }
}
