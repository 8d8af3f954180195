package org.pottsflow.gui.compare;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.OverrunStyle;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.shape.Circle;
import org.pottsflow.gui.control.Controls;
import org.pottsflow.gui.document.ViewOptions;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.gui.viewer.ImageLayer;
import org.pottsflow.gui.viewer.ImagePane;
import org.pottsflow.gui.viewer.Layer;
import org.pottsflow.gui.viewer.Rgb;
import org.pottsflow.gui.viewer.Sampling;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Plane;
import org.pottsflow.report.ChartStyle;
import org.pottsflow.report.ComparisonText;
import org.pottsflow.report.LabelDifference;
import org.pottsflow.segmentation.compare.UnpackedSnapshot;

/** One run's labels over the image, under its name and above the button that adopts it. */
final class RunPane extends BorderPane {
  private record Differences(LabelMap labels, LabelMap reference) implements Layer {
    @Override
    public void draw(int[] argb, Sampling sampling) {
      LabelDifference.draw(argb, sampling.view(), labels, reference);
    }
  }

  private final Workspace workspace;
  private final int run;
  private final ImagePane image;
  private final Circle swatch = new Circle(5);
  private final Label title = Controls.styled(new Label(), "section-title");
  private final Label position = Controls.styled(new Label(), "note");

  RunPane(Workspace workspace, int run, Runnable adopt) {
    this.workspace = workspace;
    this.run = run;
    image = new ImagePane(workspace.camera(), Plane.XY);
    image.setId("run-" + run);
    title.setMinWidth(Region.USE_PREF_SIZE);

    position.setMaxWidth(Double.MAX_VALUE);
    position.setTextOverrun(OverrunStyle.LEADING_WORD_ELLIPSIS);
    HBox.setHgrow(position, Priority.ALWAYS);
    Button use =
        Controls.styled(new Button("Use these settings"), Styles.FLAT, Styles.ACCENT, "adopt");
    use.setId("adopt-" + run);
    use.setMaxWidth(Double.MAX_VALUE);
    use.setOnAction(event -> adopt.run());
    setTop(Controls.styled(Controls.row(swatch, title, position), "caption"));
    setCenter(image);
    setBottom(use);
    setMinSize(0, 0);
    getStyleClass().add("run-pane");
  }

  ImagePane image() {
    return image;
  }

  void show(ShownComparison shown, boolean highlight) {
    UnpackedSnapshot moment = shown.moment();
    swatch.setFill(Rgb.toColor(ChartStyle.lineColor(run, workspace.preferences().dark().get())));
    title.setText(shown.standings().sweep().title(run));
    position.setText(ComparisonText.position(shown.standings().entries().get(run), moment));
    ViewOptions view = workspace.view();
    ImageLayer picture = view.image().getValue();
    LabelMap labels = moment.labels().get(run);
    List<Layer> layers = new ArrayList<>(List.of(picture));
    if (view.showResult().get()) {
      layers.add(
          picture.labels(
              workspace.document().get().restyle(labels),
              view.overlay().getValue().without(shown.standings().job().background())));
    }
    if (highlight && run != moment.reference()) {
      layers.add(new Differences(labels, moment.labels().get(moment.reference())));
    }
    image.show(labels.grid(), layers);
  }

  /** Drops the reference to the labels, which frees their memory. */
  void clear() {
    image.show(workspace.document().get().image().grid(), List.of());
  }
}
