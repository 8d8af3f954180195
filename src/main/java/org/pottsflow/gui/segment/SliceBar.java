package org.pottsflow.gui.segment;

import java.util.stream.IntStream;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.layout.HBox;
import org.pottsflow.gui.control.Controls;
import org.pottsflow.gui.control.StepSlider;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.gui.viewer.Camera;

/** The slider through a stack's slices. It appears only for a stack. */
public final class SliceBar extends HBox {
  public SliceBar(Workspace workspace) {
    Camera camera = workspace.camera();
    ObservableValue<Content> content = workspace.document().content();
    ObservableValue<Integer> depth = content.map(now -> now.image().grid().depth());
    Slider slider =
        new StepSlider(
            "slice",
            "The wheel also moves through slices; Ctrl+wheel zooms",
            camera.slice(),
            depth,
            camera::showSlice);
    Label position = new Label();
    position.setMinWidth(110);
    position.textProperty().bind(Bindings.concat("Slice ", camera.slice().add(1), " of ", depth));
    Label painted =
        StepSlider.paintedNote(
            content.map(
                now ->
                    IntStream.range(0, now.image().grid().depth())
                        .filter(now.seeds()::hasSeedsOnSlice)
                        .toArray()));
    getChildren().addAll(position, slider, painted);
    Controls.styled(this, "row", "slice-bar");
    Controls.showWhen(this, depth.map(slices -> slices > 1));
  }
}
