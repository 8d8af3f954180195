package org.pottsflow.gui.segment;

import java.util.List;
import javafx.application.Platform;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Orientation;
import javafx.scene.control.SplitPane;
import javafx.scene.input.MouseEvent;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.Traces;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.gui.viewer.ChartPane;
import org.pottsflow.gui.viewer.ImagePane;
import org.pottsflow.image.Plane;
import org.pottsflow.potts.SolverSettings;
import org.pottsflow.report.ConvergenceChart;

/** The image to paint on, and the chart of the run. */
public final class SegmentView extends SplitPane {

  private final PlaneGrid planes;

  private double imageShare = 0.75;

  public SegmentView(Workspace workspace, ObservableValue<Boolean> inView) {
    planes = new PlaneGrid(workspace, inView, (plane, shown) -> pane(workspace, plane, shown));
    setOrientation(Orientation.VERTICAL);
    planes.setMinSize(0, 120);

    ChartPane chart = chart(workspace);

    // Left to itself, a split pane would give the chart half of any room that the window gains.
    heightProperty().subscribe(height -> Platform.runLater(this::placeDivider));
    addEventFilter(
        MouseEvent.MOUSE_RELEASED,
        event -> getDividers().forEach(divider -> imageShare = divider.getPosition()));
    workspace
        .view()
        .showChart()
        .subscribe(
            shown -> {
              getItems().setAll(shown ? List.of(planes, chart) : List.of(planes));
              placeDivider();
            });
  }

  public ImagePane image(Plane plane) {
    return planes.image(plane);
  }

  private static PaintingPane pane(Workspace workspace, Plane plane, BooleanExpression shown) {
    HeatMaps heatMaps = new HeatMaps(workspace, plane, shown);
    PaintingPane pane =
        new PaintingPane(workspace, plane, PlaneGrid.idIn(plane, "image"), heatMaps.layer(), shown);
    pane.addCaption(Legend.of(workspace, heatMaps));
    return pane;
  }

  private void placeDivider() {
    setDividerPositions(imageShare);
  }

  private static ChartPane chart(Workspace workspace) {
    ChartPane chart = new ChartPane(workspace.preferences().dark());
    chart.setId("chart");
    chart.setMinHeight(90);
    ObservableValue<Traces> traces = workspace.solving().traces();
    Runnable update =
        () -> {
          Traces now = traces.getValue();
          SolverSettings solver = workspace.document().get().settings().solver();
          chart.show(
              style -> ConvergenceChart.ofRun(now.present(), now.previous(), solver).draw(style));
        };
    traces.subscribe(now -> update.run());
    workspace.document().content().map(Content::settings).subscribe(now -> update.run());
    return chart;
  }
}
