package org.pottsflow.gui.objects;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.control.ComboBox;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import org.pottsflow.gui.control.Controls;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.Document;
import org.pottsflow.segmentation.measure.Counting;

/** Says which label lies in which. It appears where two labels have objects. */
final class InsideChoice extends HBox {
  private record Item(int id, String name) {
    @Override
    public String toString() {
      return name;
    }
  }

  private static final Item NOTHING = new Item(0, "No other label");

  private final Document document;
  private final ComboBox<Item> inner = new ComboBox<>();
  private final ComboBox<Item> outer = new ComboBox<>();
  private boolean following;

  InsideChoice(Document document) {
    this.document = document;
    inner.setId("inner-label");
    outer.setId("outer-label");
    outer.setTooltip(
        Controls.tooltip(
            "The objects of this label include the pixels of the first, and count its objects"));
    getChildren().addAll(inner, new javafx.scene.control.Label("lies in"), outer);
    for (ComboBox<Item> box : List.of(inner, outer)) {
      box.setMaxWidth(Double.MAX_VALUE);
      box.setPrefWidth(0);
      box.setFocusTraversable(false);
      setHgrow(box, Priority.ALWAYS);
    }
    Controls.showWhen(Controls.styled(this, "row"), document.has(now -> items(now).size() > 1));
    document.content().subscribe(content -> follow());
    inner.valueProperty().subscribe(this::follow);
    // Later, because the edit changes this list.
    outer
        .valueProperty()
        .subscribe(
            (before, chosen) -> {
              if (!following && chosen != null) {
                int id = inner.getValue().id;
                Platform.runLater(() -> put(id, chosen));
              }
            });
  }

  private static List<Item> items(Content content) {
    return content.labels().stream()
        .filter(label -> label.id() != content.background())
        .map(label -> new Item(label.id(), label.name()))
        .toList();
  }

  private void follow() {
    List<Item> items = items(document.get());
    if (following || items.isEmpty()) {
      return;
    }
    following = true;
    Counting counting = document.get().objects().counting();
    int id = show(inner, items, inner.getValue() == null ? 0 : inner.getValue().id);
    show(
        outer,
        Stream.concat(
                Stream.of(NOTHING),
                items.stream().filter(item -> !counting.lineage(item.id).contains(id)))
            .toList(),
        counting.inside().getOrDefault(id, 0));
    following = false;
  }

  /** Returns the id that is shown: the given one, or else the first. */
  private static int show(ComboBox<Item> box, List<Item> items, int id) {
    if (!box.getItems().equals(items)) {
      box.getItems().setAll(items);
    }
    box.setValue(items.stream().filter(item -> item.id == id).findAny().orElse(items.get(0)));
    return box.getValue().id;
  }

  private void put(int id, Item parent) {
    document.edit(
        "Lies In",
        now -> {
          Map<Integer, Integer> inside = new HashMap<>(now.objects().counting().inside());
          inside.compute(id, (key, old) -> parent.equals(NOTHING) ? null : parent.id);
          return now.withObjects(
              now.objects().withCounting(now.objects().counting().withInside(inside)));
        });
  }
}
