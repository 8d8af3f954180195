package org.pottsflow.gui.compare;

import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;
import org.pottsflow.gui.task.LatestTask;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.compare.Comparison;
import org.pottsflow.segmentation.compare.ComparisonState;
import org.pottsflow.segmentation.compare.Sweep;

/** Runs one comparison at a time in the background, and streams it to the JavaFX thread. */
final class Comparer {
  private final ObjectProperty<@Nullable ComparisonState> standings = new SimpleObjectProperty<>();
  private final BooleanProperty running = new SimpleBooleanProperty();
  private final LatestTask work = new LatestTask();
  private final Consumer<Throwable> onFailure;
  private AtomicBoolean cancelled = new AtomicBoolean();

  Comparer(Consumer<Throwable> onFailure) {
    this.onFailure = onFailure;
  }

  /** Null before the first round. A comparison that was stopped keeps its last one. */
  ObservableValue<@Nullable ComparisonState> standings() {
    return standings;
  }

  BooleanExpression isRunning() {
    return running;
  }

  /** Begins once the comparison before it has freed its memory. */
  void start(Job job, Sweep sweep) {
    clear();
    AtomicBoolean own = new AtomicBoolean();
    cancelled = own;
    running.set(true);
    work.<@Nullable Throwable>submit(
        () -> compare(job, sweep, own),
        failure -> {
          if (!own.get()) {
            running.set(false);
            if (failure != null) {
              onFailure.accept(failure);
            }
          }
        });
  }

  void stop() {
    cancelled.set(true);
    running.set(false);
  }

  void clear() {
    stop();
    standings.set(null);
  }

  private @Nullable Throwable compare(Job job, Sweep sweep, AtomicBoolean own) {
    // Rounds can end faster than the window draws, so only the newest one is queued.
    AtomicReference<ComparisonState> newest = new AtomicReference<>();
    Runnable show =
        () -> {
          ComparisonState round = newest.getAndSet(null);
          if (!own.get()) {
            standings.set(round);
          }
        };
    try {
      Comparison.run(
          job,
          sweep,
          own::get,
          round -> {
            if (newest.getAndSet(round) == null) {
              Platform.runLater(show);
            }
          });
      return null;
    } catch (CancellationException stopped) {
      return null;
    } catch (RuntimeException | Error failure) {
      return failure;
    }
  }
}
