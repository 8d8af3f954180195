package org.pottsflow.gui.command;

import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import javafx.beans.property.BooleanProperty;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.Control;
import javafx.scene.control.Spinner;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.stage.Stage;

/** Makes keys work wherever the focus is, except that a text field keeps those that it needs. */
public final class Shortcuts {
  private Shortcuts() {}

  public static void install(Scene scene, List<Action> actions) {
    scene.addEventFilter(
        KeyEvent.KEY_PRESSED,
        event -> {
          if (!isTyping(scene) && !movesWithinControl(scene, event)) {
            // Several actions may share a key. The first that is enabled takes it.
            actions.stream()
                .filter(action -> action.matches(event))
                .min(Comparator.comparing(action -> !action.isEnabled()))
                .ifPresent(
                    action -> {
                      event.consume();
                      action.run();
                    });
          }
        });
  }

  /** Holds {@code held} true while Space is down and the mouse is where that has a meaning. */
  public static void trackSpace(Stage stage, BooleanProperty held, BooleanSupplier applies) {
    Scene scene = stage.getScene();
    scene.addEventFilter(
        KeyEvent.ANY,
        event -> {
          if (event.getCode() == KeyCode.SPACE && !isTyping(scene)) {
            held.set(event.getEventType().equals(KeyEvent.KEY_PRESSED));
            if (applies.getAsBoolean()) {
              event.consume();
            }
          }
        });
    stage.focusedProperty().subscribe(focused -> held.set(false));
  }

  private static boolean isTyping(Scene scene) {
    Node focused = scene.getFocusOwner();
    return focused instanceof TextInputControl || focused instanceof Spinner<?>;
  }

  private static boolean movesWithinControl(Scene scene, KeyEvent event) {
    return event.getCode().isArrowKey()
        && scene.getFocusOwner() instanceof Control control
        && !(control instanceof ButtonBase);
  }
}
