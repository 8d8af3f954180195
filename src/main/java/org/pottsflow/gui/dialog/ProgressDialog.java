package org.pottsflow.gui.dialog;

import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.VBox;

/** A modal progress bar with a Cancel button. */
public final class ProgressDialog {
  private final ProgressBar bar = new ProgressBar(0);
  private final Label caption = new Label();
  private final Runnable close;
  private volatile boolean cancelled;

  public ProgressDialog(Messages messages, String heading) {
    bar.setId("progress");
    bar.setPrefWidth(420);
    caption.setMaxWidth(420);
    close = messages.showUntilDone(heading, new VBox(10, bar, caption), () -> cancelled = true);
  }

  /** {@code share} runs from 0 to 1. */
  public void show(double share, String text) {
    bar.setProgress(share);
    caption.setText(text);
  }

  /** Any thread may ask. */
  public boolean isCancelled() {
    return cancelled;
  }

  public void close() {
    close.run();
  }
}
