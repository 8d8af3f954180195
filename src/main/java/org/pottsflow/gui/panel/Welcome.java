package org.pottsflow.gui.panel;

import atlantafx.base.theme.Styles;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.pottsflow.gui.action.Action;
import org.pottsflow.gui.control.Controls;

/** The empty window: open a file, or try a sample. */
public final class Welcome extends VBox {

  public Welcome(Action open) {
    ButtonBase choose = open.button();
    choose.setId("welcome-open");
    choose.setText("Open an image or project…");
    getChildren()
        .addAll(
            Controls.styled(new Label("PottsFlow"), "headline"),
            new Label("Paint a few strokes, and the rest of the image follows."),
            Controls.styled(choose, Styles.ACCENT),
            Controls.note("or drop a file anywhere in this window"));
    getStyleClass().add("welcome");
    setMinSize(0, 0);
  }
}
