package org.pottsflow.gui.solve;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import javafx.application.Platform;
import org.jspecify.annotations.Nullable;
import org.pottsflow.segmentation.Frame;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.LiveSegmenter;
import org.pottsflow.segmentation.Segmentation;

/** Carries the service's news to the JavaFX thread. Frames that it has no time for are skipped. */
final class Relay implements LiveSegmenter.Listener {
  private final Consumer<Frame> onFrame;
  private final Consumer<Segmentation> onFinished;
  private final BiConsumer<Job, Throwable> onFailed;
  private final AtomicReference<@Nullable Frame> newest = new AtomicReference<>();

  Relay(
      Consumer<Frame> onFrame,
      Consumer<Segmentation> onFinished,
      BiConsumer<Job, Throwable> onFailed) {
    this.onFrame = onFrame;
    this.onFinished = onFinished;
    this.onFailed = onFailed;
  }

  @Override
  public void frame(Frame frame) {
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
