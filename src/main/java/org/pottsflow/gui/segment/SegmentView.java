package org.pottsflow.gui.segment;

import javafx.application.Platform;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Orientation;
import javafx.scene.control.SplitPane;
import javafx.scene.input.MouseEvent;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.Traces;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.gui.viewer.ChartPane;
import org.pottsflow.gui.viewer.ImagePane;
import org.pottsflow.potts.SolverSettings;
import org.pottsflow.report.ConvergenceChart;

/** The image to paint on, above the chart of the run. */
public final class SegmentView extends SplitPane {

  private final ImagePane image;
  private double imageShare = 0.75;

  public SegmentView(Workspace workspace, ObservableValue<Boolean> inView) {
    HeatMaps heatMaps = new HeatMaps(workspace);
    PaintingPane top =
        new PaintingPane(
            workspace, "image", heatMaps.layer(), inView, Captions.legend(workspace, heatMaps));
    image = top.image();
    setOrientation(Orientation.VERTICAL);
    getItems().add(top);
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
              if (shown) {
                getItems().add(chart);
                placeDivider();
              } else {
                getItems().remove(chart);
              }
            });
  }

  public ImagePane image() {
    return image;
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
