package org.pottsflow.gui.panel;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.ButtonBase;
import javafx.scene.layout.VBox;
import org.pottsflow.gui.command.Action;
import org.pottsflow.gui.control.Controls;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.image.Label;

/** The list of labels. */
public final class LabelPanel extends VBox {
  private final Workspace workspace;
  private final VBox list = Controls.styled(new VBox(), "label-list");
  private final LabelVolumes volumes;
  private final List<LabelRow> rows = new ArrayList<>();

  public LabelPanel(Workspace workspace, Action addLabel) {
    this.workspace = workspace;
    volumes = new LabelVolumes(workspace);
    ButtonBase add = addLabel.button();
    add.setText("Add label");
    add.setMaxWidth(Double.MAX_VALUE);
    getChildren().add(Controls.section("Labels", list, add, new BackgroundChoice(workspace)));
    Stream.<ObservableValue<?>>of(
            workspace.document().content(),
            workspace.toolbox().labelId(),
            workspace.view().overlay(),
            volumes.texts())
        .forEach(input -> input.subscribe(value -> update()));
  }

  /** Lets the user type a new name for the selected label. */
  public void renameSelected() {
    int slot = workspace.document().get().slotOf(workspace.toolbox().labelId().get());
    if (slot > 0) {
      rows.get(slot - 1).rename();
    }
  }

  private void update() {
    List<Label> labels = workspace.document().get().labels();
    if (rows.size() != labels.size()) {
      rows.subList(Math.min(rows.size(), labels.size()), rows.size()).clear();
      while (rows.size() < labels.size()) {
        rows.add(new LabelRow(workspace, labels.get(rows.size()), rows.size() + 1));
      }
      list.getChildren().setAll(rows);
    }
    for (int i = 0; i < rows.size(); i++) {
      rows.get(i)
          .show(labels.get(i), volumes.texts().getValue().getOrDefault(labels.get(i).id(), ""));
    }
  }
}
