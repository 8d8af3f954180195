package org.pottsflow.gui.objects;

import javafx.beans.binding.BooleanExpression;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.gui.task.LatestTask;
import org.pottsflow.image.Image;
import org.pottsflow.segmentation.Segmentation;
import org.pottsflow.segmentation.measure.ObjectMap;

/** Counts the objects of each finished result, while they are on view. */
final class ObjectCounter {

  private final Workspace workspace;
  private final ObservableValue<Boolean> inView;
  private final LatestTask counting = new LatestTask();
  private final ObjectProperty<@Nullable ObjectCount> count = new SimpleObjectProperty<>();
  private final BooleanProperty current = new SimpleBooleanProperty();
  private int requests;

  ObjectCounter(Workspace workspace, ObservableValue<Boolean> inView) {
    this.workspace = workspace;
    this.inView = inView;
    workspace
        .document()
        .content()
        .subscribe(
            (before, now) -> {
              if (!now.image().hasPixelsOf(before.image()) || now.missingStep().isPresent()) {
                count.set(null);
              }
              update();
            });
    workspace.solving().answer().subscribe(answer -> update());
    inView.subscribe(
        shown -> {
          count.set(null);
          update();
        });
  }

  /** After an edit it stays until the next count is ready. Null where there is none. */
  ObservableValue<@Nullable ObjectCount> count() {
    return count;
  }

  /** Whether the count is that of the document as it is now. */
  BooleanExpression isCurrent() {
    return current;
  }

  private void update() {
    int own = ++requests;
    current.set(false);
    Segmentation answer = workspace.solving().answer().getValue();
    Content content = workspace.document().get();
    if (answer != null && inView.getValue()) {
      counting.submit(
          () -> count(answer, content),
          counted -> {
            if (own == requests) {
              count.set(counted);
              current.set(true);
            }
          });
    }
  }

  private ObjectCount count(Segmentation answer, Content content) {
    Image image = content.image().pixels();
    ObjectMap objects =
        workspace.touchUps().objects().of(answer.withAllLabels(), content.objectsWithEdits());
    return new ObjectCount(image, objects.withLabels(content.restyle(objects.labels())));
  }
}
