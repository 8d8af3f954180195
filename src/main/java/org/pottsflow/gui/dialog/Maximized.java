package org.pottsflow.gui.dialog;

import javafx.stage.Stage;
/** On Linux, JavaFX takes a window out of its maximized state when a modal dialog opens over it. */
final class Maximized {
  private Maximized() {}

  /** Call this before the dialog opens, and run the answer once it has closed. */
  static Runnable restorer(Stage owner) {
    boolean was = owner.isMaximized();
    return () -> {
      if (was) {
        owner.setMaximized(true);
      }
    };
  }
}
