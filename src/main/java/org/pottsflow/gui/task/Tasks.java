package org.pottsflow.gui.task;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;

/** File work that the user asked for: done in order, in the background, and never dropped. */
public final class Tasks {
  private final ExecutorService thread = Executors.newSingleThreadExecutor(LatestTask::daemon);
  private final Deque<String> queued = new ArrayDeque<>();
  private final Deque<Runnable> waiting = new ArrayDeque<>();
  private final ReadOnlyStringWrapper activity = new ReadOnlyStringWrapper("");

  /** What is being done, such as "Opening cells.tif", or the empty string. */
  public ReadOnlyStringProperty activity() {
    return activity.getReadOnlyProperty();
  }

  /** Queues {@code work}. Exactly one of {@code done} and {@code failed} follows on this thread. */
  public <T> void run(
      String description, Callable<T> work, Consumer<T> done, Consumer<Throwable> failed) {
    queued.add(description);
    activity.set(queued.element());
    thread.execute(
        () -> {
          try {
            T result = work.call();
            finish(() -> done.accept(result));
          } catch (Exception | Error failure) {
            finish(() -> failed.accept(failure));
          }
        });
  }

  /**
   * Runs {@code next} on the JavaFX thread as soon as no work is left, after those that were
   * waiting before it.
   */
  public void whenIdle(Runnable next) {
    waiting.add(next);
    runWaiting();
  }

  private void runWaiting() {
    while (queued.isEmpty() && !waiting.isEmpty()) {
      waiting.remove().run();
    }
  }

  private void finish(Runnable outcome) {
    Platform.runLater(
        () -> {
          queued.remove();
          activity.set(queued.isEmpty() ? "" : queued.element());
          try {
            outcome.run();
          } finally {
            runWaiting();
          }
        });
  }
}
