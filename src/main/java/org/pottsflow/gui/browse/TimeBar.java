package org.pottsflow.gui.browse;

import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import org.pottsflow.gui.control.Controls;
import org.pottsflow.gui.control.StepSlider;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.Navigator;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.work.Page;

/** The slider through a series' time points. It appears only for a series. */
public final class TimeBar extends HBox {
  public TimeBar(Workspace workspace, Node segmentAll) {
    Navigator navigator = workspace.navigator();
    ObservableValue<Content> content = workspace.document().content();
    ObservableValue<Integer> frames = content.map(now -> now.image().frames());
    Label position = new Label();
    position.setId("time-point");
    position.setMinWidth(150);
    position
        .textProperty()
        .bind(
            content.map(
                now -> "Time point " + (now.image().frame() + 1) + " of " + now.image().frames()));
    Label painted =
        StepSlider.paintedNote(
            content.map(
                now ->
                    now.pages()
                        .of(now.image().link().path())
                        .filter(Page::hasStrokes)
                        .mapToInt(page -> page.link().choice().frame())
                        .toArray()));
    getChildren()
        .addAll(
            position,
            new StepSlider(
                "frame",
                "Shift+← and Shift+→ also move through time",
                navigator.place().map(Navigator.Place::frame),
                frames,
                navigator::showFrame),
            painted,
            segmentAll);
    segmentAll.setFocusTraversable(false);
    Controls.styled(this, "row", "time-bar");
    Controls.showWhen(this, frames.map(count -> count > 1));
  }
}
