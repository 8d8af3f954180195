package org.pottsflow.gui.compare;

import java.util.function.IntConsumer;
import javafx.geometry.Orientation;
import javafx.scene.control.SplitPane;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;
import org.pottsflow.gui.canvas.SliceBar;
import org.pottsflow.gui.view.ChartPane;
import org.pottsflow.gui.view.ImagePane;
import org.pottsflow.gui.workspace.Workspace;
import org.pottsflow.io.compare.ComparisonCharts;
import org.pottsflow.segmentation.compare.Standings;

/** The panes, above the table and the two charts. */
final class Results extends SplitPane {
  private final PaneGrid panes;

  Results(Workspace workspace, Timeline timeline, IntConsumer adopt) {
    panes = new PaneGrid(workspace, timeline, adopt);
    panes.setMinHeight(90);
    BorderPane above = new BorderPane(panes);
    above.setBottom(new VBox(new SliceBar(workspace), new IterationBar(timeline)));
    ChartPane curves = chart(workspace, "compare-curves");
    ChartPane iterations = chart(workspace, "compare-iterations");
    timeline
        .shown()
        .subscribe(
            shown -> {
              if (shown != null) {
                int marker = shown.isLatest() ? 0 : shown.moment().iteration();
                Standings standings = shown.standings();
                curves.show(
                    style -> ComparisonCharts.curves(standings).withMarker(marker).draw(style));
                iterations.show(style -> ComparisonCharts.iterations(standings).draw(style));
              }
            });
    SplitPane below = new SplitPane(new RunTable(timeline), curves, iterations);
    below.setDividerPositions(0.42, 0.79);
    below.setMinHeight(150);
    setOrientation(Orientation.VERTICAL);
    getItems().addAll(above, below);
    setDividerPositions(0.68);
  }

  ImagePane firstImage() {
    return panes.firstImage();
  }

  private static ChartPane chart(Workspace workspace, String id) {
    ChartPane chart = new ChartPane(workspace.preferences().dark());
    chart.setId(id);
    chart.setMinSize(120, 0);
    return chart;
  }
}
