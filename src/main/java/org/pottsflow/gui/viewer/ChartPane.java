package org.pottsflow.gui.viewer;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.function.Function;
import javafx.animation.PauseTransition;
import javafx.beans.value.ObservableValue;
import javafx.scene.layout.Region;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;
import org.pottsflow.gui.task.LatestTask;
import org.pottsflow.report.ChartStyle;

/**
 * Shows a chart, which is drawn off the JavaFX thread to fit the pane, the screen and the theme.
 */
public final class ChartPane extends Region {
  /** Charts change with every iteration, so redrawing is limited to this rate. */
  private static final Duration INTERVAL = Duration.millis(150);

  private final Surface surface = new Surface();
  private final LatestTask drawing = new LatestTask();
  private final PauseTransition delay = new PauseTransition(INTERVAL);
  private final ObservableValue<Number> density = Surface.densityOf(this);
  private final ObservableValue<Boolean> dark;
  private @Nullable Function<ChartStyle, BufferedImage> chart;

  public ChartPane(ObservableValue<Boolean> dark) {
    this.dark = dark;
    getStyleClass().add("chart-pane");
    getChildren().add(surface);
    delay.setOnFinished(event -> draw());
    layoutBoundsProperty().subscribe(bounds -> delay.play());
    density.subscribe(value -> delay.play());
    dark.subscribe(value -> delay.play());
  }

  /** The function runs on another thread, so it must hold only immutable data. */
  public void show(Function<ChartStyle, BufferedImage> value) {
    chart = value;
    delay.play();
  }

  private void draw() {
    Function<ChartStyle, BufferedImage> now = chart;
    if (now == null || getWidth() < 1 || getHeight() < 1) {
      surface.clear();
      return;
    }
    double pixels = density.getValue().doubleValue();
    ChartStyle style = new ChartStyle((int) getWidth(), (int) getHeight(), pixels, dark.getValue());
    drawing.submit(
        () -> now.apply(style),
        picture -> {
          int[] argb = ((DataBufferInt) picture.getRaster().getDataBuffer()).getData();
          surface.show(argb, 0, 0, picture.getWidth(), picture.getHeight(), pixels);
        });
  }
}
