package org.pottsflow.gui.segment;

import atlantafx.base.theme.Styles;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.DoubleBinding;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import org.pottsflow.gui.control.Controls;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.gui.viewer.Camera;

/** The slider through a stack's slices. It appears only for a stack. */
public final class SliceBar extends HBox {
  public SliceBar(Workspace workspace) {
    Camera camera = workspace.camera();
    ObservableValue<Content> content = workspace.document().content();
    ObservableValue<Integer> depth = content.map(now -> now.image().grid().depth());
    Slider slider = new Slider();
    slider.setId("slice");
    slider.setBlockIncrement(1);
    slider.setFocusTraversable(false);
    slider.getStyleClass().add(Styles.SMALL);
    slider.setTooltip(Controls.tooltip("The wheel also moves through slices; Ctrl+wheel zooms"));
    // A share of the depth, so that a new image cannot move the slider and so the slice.
    slider.setMax(1);
    DoubleBinding share =
        Bindings.createDoubleBinding(
            () -> camera.slice().get() / Math.max(1.0, depth.getValue() - 1),
            camera.slice(),
            depth);
    share.subscribe(value -> slider.setValue(value.doubleValue()));
    slider
        .valueProperty()
        .subscribe(
            (before, now) -> {
              if (now.doubleValue() != Math.min(1, share.get())) {
                camera.showSlice((int) Math.round(now.doubleValue() * (depth.getValue() - 1)));
              }
            });
    Label position = new Label();
    position.setMinWidth(110);
    position.textProperty().bind(Bindings.concat("Slice ", camera.slice().add(1), " of ", depth));
    Label painted = Controls.styled(new Label(), "note");
    painted.setMaxWidth(190);
    painted.textProperty().bind(content.map(SliceBar::paintedSlices));
    HBox.setHgrow(slider, Priority.ALWAYS);
    getChildren().addAll(position, slider, painted);
    Controls.styled(this, "row", "slice-bar");
    Controls.showWhen(this, depth.map(slices -> slices > 1));
  }

  private static String paintedSlices(Content content) {
    String slices =
        IntStream.range(0, content.image().grid().depth())
            .filter(content.seeds()::hasSeedsOnSlice)
            .mapToObj(z -> String.valueOf(z + 1))
            .collect(Collectors.joining(", "));
    return slices.isEmpty() ? "No strokes yet" : "Strokes on " + slices;
  }
}
