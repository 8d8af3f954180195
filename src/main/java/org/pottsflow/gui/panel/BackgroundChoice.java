package org.pottsflow.gui.panel;

import java.util.List;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.gui.control.Controls;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.Workspace;

/** The list that says which label is the background. */
final class BackgroundChoice extends VBox {
  private record Item(int id, String name) {
    @Override
    public String toString() {
      return name;
    }
  }

  private static final Item NONE = new Item(CostSettings.NO_BACKGROUND, "None");

  private final ComboBox<Item> box = new ComboBox<>();
  private boolean following;

  BackgroundChoice(Workspace workspace) {
    box.setId("background");
    box.setMaxWidth(Double.MAX_VALUE);
    box.setTooltip(
        Controls.tooltip(
            "This label takes what no other explains. It stays clear in the overlay, is exported as"
                + " 0, and has no objects."));
    workspace.document().content().subscribe(this::follow);
    box.valueProperty()
        .subscribe(
            (before, chosen) -> {
              if (!following && chosen != null) {
                // Later, because the edit changes this list.
                Platform.runLater(
                    () ->
                        workspace.adjustSettings(
                            "Background",
                            all -> all.withCosts(all.costs().withBackground(chosen.id()))));
              }
            });
    getChildren().addAll(new Label("Background label"), box);
    setSpacing(4);
  }

  private void follow(Content content) {
    List<Item> items =
        Stream.concat(
                Stream.of(NONE),
                content.labels().stream().map(label -> new Item(label.id(), label.name())))
            .toList();
    following = true;
    if (!items.equals(box.getItems())) {
      box.getItems().setAll(items);
    }
    box.setValue(items.get(content.slotOf(content.settings().costs().background())));
    following = false;
  }
}
