package org.pottsflow.gui.task;

import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.application.Platform;
import org.jspecify.annotations.Nullable;

/**
 * Background work of which only the newest request matters. One request runs at a time, and the
 * next starts only once the result has been used, so successive requests may share buffers. Call it
 * on the JavaFX thread.
 */
public final class LatestTask {
  private static final Executor THREADS = Executors.newCachedThreadPool(LatestTask::daemon);

  private @Nullable Runnable waiting;
  private boolean running;

  /**
   * Replaces the request that is waiting, if any. {@code use} runs on the JavaFX thread, and so
   * does the uncaught-exception handler if {@code work} fails.
   */
  public <T extends @Nullable Object> void submit(Supplier<T> work, Consumer<T> use) {
    waiting =
        () -> {
          try {
            T result = work.get();
            finish(() -> use.accept(result));
          } catch (RuntimeException | Error failure) {
            finish(
                () -> {
                  throw failure;
                });
          }
        };
    startNext();
  }

  static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "pottsflow-window");
    thread.setDaemon(true);
    return thread;
  }

  private void finish(Runnable outcome) {
    Platform.runLater(
        () -> {
          try {
            outcome.run();
          } finally {
            running = false;
            startNext();
          }
        });
  }

  private void startNext() {
    if (!running && waiting != null) {
      running = true;
      THREADS.execute(waiting);
      waiting = null;
    }
  }
}
