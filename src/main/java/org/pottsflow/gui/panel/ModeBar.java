package org.pottsflow.gui.panel;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Locale;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import org.pottsflow.gui.command.Action;
import org.pottsflow.gui.control.Controls;
import org.pottsflow.gui.document.Toolbox;
import org.pottsflow.gui.document.Workspace;

/** The bar above the image, in the colour of the tools' mode: that mode, a hint, and Done. */
public final class ModeBar extends HBox {
  /** {@code finishing} are the buttons at its end. */
  public ModeBar(Workspace workspace, List<Action> modes, List<Node> finishing) {
    HBox choice = Controls.styled(new HBox(), "modes");
    List<String> places = List.of(Styles.LEFT_PILL, Styles.CENTER_PILL, Styles.RIGHT_PILL);
    for (int k = 0; k < modes.size(); k++) {
      choice.getChildren().add(Controls.styled(modes.get(k).button(), places.get(k)));
    }
    javafx.scene.control.Label hint = new javafx.scene.control.Label();
    hint.setId("hint");
    hint.setWrapText(true);
    hint.setMinWidth(0);
    hint.setMaxWidth(Double.MAX_VALUE);
    hint.textProperty().bind(Hints.of(workspace));
    // The bar keeps its height, or the image would move under the brush. So a long note is cut.
    hint.setTooltip(Controls.tooltip(""));
    hint.getTooltip().textProperty().bind(hint.textProperty());
    HBox.setHgrow(hint, Priority.ALWAYS);
    HBox end = Controls.row(finishing.toArray(Node[]::new));
    for (HBox buttons : List.of(choice, end)) {
      buttons.setMinWidth(USE_PREF_SIZE);
      buttons.getChildren().forEach(button -> button.setFocusTraversable(false));
    }
    getChildren().addAll(choice, hint, end);
    Controls.styled(this, "row", "mode-bar");
    for (Toolbox.Mode mode : Toolbox.Mode.values()) {
      PseudoClass state =
          PseudoClass.getPseudoClass(mode.name().toLowerCase(Locale.ROOT).replace('_', '-'));
      workspace.toolbox().mode().subscribe(now -> pseudoClassStateChanged(state, now == mode));
    }
  }
}
