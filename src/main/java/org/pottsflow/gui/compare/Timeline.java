package org.pottsflow.gui.compare;

import java.util.List;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;
import org.pottsflow.gui.task.LatestTask;
import org.pottsflow.segmentation.compare.ComparisonState;
import org.pottsflow.segmentation.compare.Snapshot;

/** What the user looks at: an iteration, a reference run, and whether differences are marked. */
final class Timeline {
  private static final int LATEST = Integer.MAX_VALUE;

  private final ObservableValue<@Nullable ComparisonState> standings;
  private final IntegerProperty iteration = new SimpleIntegerProperty(LATEST);
  private final IntegerProperty reference = new SimpleIntegerProperty();
  private final BooleanProperty highlight = new SimpleBooleanProperty();
  private final ObjectProperty<@Nullable ShownComparison> shown = new SimpleObjectProperty<>();
  private final LatestTask unpacking = new LatestTask();
  private int comparisons;

  Timeline(ObservableValue<@Nullable ComparisonState> standings) {
    this.standings = standings;
    standings.subscribe(now -> update());
    iteration.subscribe(now -> update());
    reference.subscribe(now -> update());
  }

  /** Null while there is no comparison. It follows the choices once the labels are unpacked. */
  ObservableValue<@Nullable ShownComparison> shown() {
    return shown;
  }

  IntegerProperty reference() {
    return reference;
  }

  BooleanProperty highlight() {
    return highlight;
  }

  /** The place in the history of the snapshot that is chosen. */
  int position(ComparisonState now) {
    List<Snapshot> history = now.history();
    int position = history.size() - 1;
    while (history.get(position).iteration() > iteration.get()) {
      position--;
    }
    return position;
  }

  /** Chooses a snapshot by its place in the history. The last place follows the runs. */
  void moveTo(int position) {
    ComparisonState now = standings.getValue();
    if (now != null) {
      boolean last = position >= now.history().size() - 1;
      iteration.set(last ? LATEST : now.history().get(position).iteration());
    }
  }

  private void update() {
    ComparisonState now = standings.getValue();
    if (now == null) {
      comparisons++;
      shown.set(null);
      iteration.set(LATEST);
      reference.set(0);
      return;
    }
    Snapshot snapshot = now.history().get(position(now));
    int chosen = reference.get();
    int comparison = comparisons;
    unpacking.submit(
        () -> new ShownComparison(now, snapshot.open(chosen)),
        ready -> {
          if (comparison == comparisons) {
            shown.set(ready);
          }
        });
  }
}
