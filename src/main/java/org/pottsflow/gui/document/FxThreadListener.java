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

/** Carries the service's news to the JavaFX thread. Frames that it has no time for are skipped. */
final class FxThreadListener implements LiveSegmenter.Listener {
  private final Consumer<Update> onFrame;
  private final Consumer<Segmentation> onFinished;
  private final BiConsumer<Job, Throwable> onFailed;
  private final AtomicReference<@Nullable Update> newest = new AtomicReference<>();

  FxThreadListener(
      Consumer<Update> onFrame,
      Consumer<Segmentation> onFinished,
      BiConsumer<Job, Throwable> onFailed) {
    this.onFrame = onFrame;
    this.onFinished = onFinished;
    this.onFailed = onFailed;
  }

  @Override
  public void frame(Update frame) {
    if (newest.getAndSet(frame) == null) {
      Platform.runLater(() -> onFrame.accept(Objects.requireNonNull(newest.getAndSet(null))));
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
