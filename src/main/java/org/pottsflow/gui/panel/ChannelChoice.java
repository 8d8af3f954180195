package org.pottsflow.gui.panel;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import org.pottsflow.gui.control.Controls;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.image.Image;

/** A check box for each channel that the costs are made from. */
final class ChannelChoice extends VBox {
  private final Workspace workspace;
  private final FlowPane boxes = new FlowPane(10, 6);
  private final List<CheckBox> checks = new ArrayList<>();

  ChannelChoice(Workspace workspace) {
    this.workspace = workspace;
    getChildren().addAll(new Label("Use channels"), boxes);
    setSpacing(4);
    workspace.document().content().subscribe(this::follow);
    Controls.showWhen(
        this,
        workspace
            .document()
            .content()
            .map(
                now ->
                    now.image().pixels().channelCount() > 1 && now.costs().source().readsImage()));
  }

  private void follow(Content content) {
    Image image = content.image().pixels();
    if (checks.size() != image.channelCount()) {
      checks.clear();
      IntStream.range(0, image.channelCount()).mapToObj(this::check).forEach(checks::add);
      boxes.getChildren().setAll(checks);
    }
    List<Integer> chosen = content.settings().costs().channels();
    for (int c = 0; c < checks.size(); c++) {
      checks.get(c).setText(DisplayPanel.channelName(c, image.isRgb()));
      checks.get(c).setSelected(chosen.isEmpty() || chosen.contains(c));
      checks.get(c).setDisable(chosen.equals(List.of(c)));
    }
  }

  private CheckBox check(int channel) {
    CheckBox box = new CheckBox();
    box.setId("use-channel-" + (channel + 1));
    box.setTooltip(Controls.tooltip("Whether the result depends on channel " + (channel + 1)));
    box.setOnAction(event -> choose());
    return box;
  }

  private void choose() {
    List<Integer> ticked =
        IntStream.range(0, checks.size()).filter(c -> checks.get(c).isSelected()).boxed().toList();
    List<Integer> chosen = ticked.size() == checks.size() ? List.of() : ticked;
    workspace.adjustSettings("Channels", all -> all.withCosts(all.costs().withChannels(chosen)));
  }
}
