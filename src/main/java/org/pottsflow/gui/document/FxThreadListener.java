package org.pottsflow.gui.document;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import javafx.application.Platform;
import org.jspecify.annotations.Nullable;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.LiveSegmenter;
import org.pottsflow.segmentation.Segmentation;
import org.pottsflow.segmentation.Update;

/**
 * Passes the live service's calls to the JavaFX thread. If updates pile up, only the newest is
 * kept.
 */
final class FxThreadListener implements LiveSegmenter.Listener {
  private final Consumer<Update> onUpdate;
  private final Consumer<Segmentation> onFinished;
  private final BiConsumer<Job, Throwable> onFailed;
  private final AtomicReference<@Nullable Update> newest = new AtomicReference<>();

  FxThreadListener(
      Consumer<Update> onUpdate,
      Consumer<Segmentation> onFinished,
      BiConsumer<Job, Throwable> onFailed) {
    this.onUpdate = onUpdate;
    this.onFinished = onFinished;
    this.onFailed = onFailed;
  }

  @Override
  public void update(Update update) {
    if (newest.getAndSet(update) == null) {
      Platform.runLater(() -> onUpdate.accept(Objects.requireNonNull(newest.getAndSet(null))));
    }
  }

  @Override
  public void finished(Segmentation result) {
    Platform.runLater(() -> onFinished.accept(result));
  }

  @Override
  public void failed(Job job, Throwable failure) {
    Platform.runLater(() -> onFailed.accept(job, failure));
  }
}
