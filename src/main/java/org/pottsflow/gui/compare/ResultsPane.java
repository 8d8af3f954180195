package org.pottsflow.gui.compare;

import java.util.function.IntConsumer;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Orientation;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.SplitPane;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.pottsflow.gui.control.Controls;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.gui.segment.SliceBar;
import org.pottsflow.gui.viewer.ChartPane;
import org.pottsflow.gui.viewer.ImagePane;
import org.pottsflow.image.Plane;
import org.pottsflow.report.ComparisonCharts;
import org.pottsflow.segmentation.compare.ComparisonState;

/** The panes, above the table and the two charts. */
final class ResultsPane extends SplitPane {
  private static final double WIDTH_FOR_BOTH_CHARTS = 850;

  private final PaneGrid panes;

  ResultsPane(
      Workspace workspace, Timeline timeline, ObservableValue<Boolean> inView, IntConsumer adopt) {
    panes = new PaneGrid(workspace, timeline, inView, adopt);
    ScrollPane scroll = new ScrollPane(panes);
    scroll.setFitToWidth(true);
    scroll.setFitToHeight(true);
    scroll.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
    BorderPane above = new BorderPane(scroll);
    above.setBottom(new VBox(new SliceBar(workspace, Plane.XY), new IterationBar(timeline)));
    ChartPane curves = chart(workspace, "compare-curves");
    ChartPane iterations = chart(workspace, "compare-iterations");
    timeline
        .shown()
        .subscribe(
            shown -> {
              if (shown != null) {
                int marker = shown.isLatest() ? 0 : shown.moment().iteration();
                ComparisonState standings = shown.standings();
                curves.show(
                    style -> ComparisonCharts.curves(standings).withMarker(marker).draw(style));
                iterations.show(style -> ComparisonCharts.iterations(standings).draw(style));
              }
            });
    curves.setPrefWidth(340);
    iterations.setPrefWidth(220);
    HBox.setHgrow(curves, Priority.ALWAYS);
    HBox.setHgrow(iterations, Priority.ALWAYS);
    Controls.showWhen(iterations, widthProperty().greaterThan(WIDTH_FOR_BOTH_CHARTS));
    HBox below = new HBox(new RunTable(timeline), curves, iterations);
    below.setMinSize(0, 140);
    setOrientation(Orientation.VERTICAL);
    getItems().addAll(above, below);
    setDividerPositions(0.64);
  }

  ImagePane firstImage() {
    return panes.firstImage();
  }

  private static ChartPane chart(Workspace workspace, String id) {
    ChartPane chart = new ChartPane(workspace.preferences().dark());
    chart.setId(id);
    chart.setMinSize(0, 0);
    return chart;
  }
}
