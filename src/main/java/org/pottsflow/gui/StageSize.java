package org.pottsflow.gui;

import java.util.concurrent.TimeUnit;
import javafx.animation.PauseTransition;
import javafx.geometry.Dimension2D;
import javafx.geometry.Rectangle2D;
import javafx.stage.Screen;
import javafx.stage.Stage;
import javafx.util.Duration;

/** Sets the window's initial and minimum size. */
final class StageSize {
  private static final Dimension2D FIRST = new Dimension2D(1360, 880);
  private static final Dimension2D LEAST = new Dimension2D(900, 480);
  // A tiling window manager sets its own size repeatedly, so the retries are limited.
  private static final int MOST_REPAIRS = 5;
  private static final long NEW_FOR_NANOS = TimeUnit.SECONDS.toNanos(3);
  private static final double FRAME_SLACK = 50;

  private final Stage stage;
  private final double width;
  private final double height;
  private int repairs;
  private long shownAt;

  private StageSize(Stage stage, Rectangle2D screen) {
    this.stage = stage;
    width = Math.min(FIRST.getWidth(), screen.getWidth());
    height = Math.min(FIRST.getHeight(), screen.getHeight());
  }

  static void install(Stage stage) {
    StageSize size = new StageSize(stage, Screen.getPrimary().getVisualBounds());
    stage.setMinWidth(Math.min(LEAST.getWidth(), size.width));
    stage.setMinHeight(Math.min(LEAST.getHeight(), size.height));
    size.apply();
    stage.setOnShown(event -> size.shownAt = System.nanoTime());
    stage.widthProperty().subscribe(size::repairCollapse);
  }

  /**
   * Under some window managers, JavaFX 21 shrinks a new window to its least size (JDK-8316423). It
   * does so in one jump, unlike a user who drags the window's edge.
   */
  private void repairCollapse(Number before, Number now) {
    boolean collapsed =
        Math.abs(before.doubleValue() - width) < FRAME_SLACK
            && now.doubleValue() < Math.min(width - FRAME_SLACK, LEAST.getWidth() + FRAME_SLACK);
    if (collapsed && isNew() && repairs++ < MOST_REPAIRS) {
      PauseTransition settling = new PauseTransition(Duration.millis(50));
      settling.setOnFinished(event -> apply());
      settling.play();
    }
  }

  private boolean isNew() {
    return System.nanoTime() - shownAt < NEW_FOR_NANOS;
  }

  private void apply() {
    stage.setWidth(width);
    stage.setHeight(height);
  }
}
