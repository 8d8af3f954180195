package org.pottsflow.gui.dialog;

import javafx.animation.PauseTransition;
import javafx.stage.Stage;
import javafx.util.Duration;

/** On Linux, JavaFX takes a window out of its maximized state when a modal dialog opens over it. */
final class Maximized {
  private Maximized() {}

  /** Call this before the dialog opens, and run the answer once it has closed. */
  static Runnable restorer(Stage owner) {
    boolean was = owner.isMaximized();
    return () -> {
      if (was) {
        // The window manager must first learn that the window may be resized again.
        PauseTransition settling = new PauseTransition(Duration.millis(150));
        settling.setOnFinished(event -> owner.setMaximized(true));
        settling.play();
      }
    };
  }
}
