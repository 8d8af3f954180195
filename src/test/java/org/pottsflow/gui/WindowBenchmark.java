package org.pottsflow.gui;

import static org.pottsflow.benchmark.Benchmarks.median;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.event.Event;
import javafx.event.EventType;
import javafx.geometry.Point2D;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.stage.Stage;
import javafx.util.Subscription;
import org.pottsflow.benchmark.BenchmarkScene;
import org.pottsflow.benchmark.ObjectBenchmarks;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.cost.appearance.AppearanceModel;
import org.pottsflow.cost.pixel.ClusterSource;
import org.pottsflow.gui.control.DataTable;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.OpenImage;
import org.pottsflow.gui.document.SolveController;
import org.pottsflow.gui.document.Toolbox;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.gui.viewer.ImagePane;
import org.pottsflow.gui.viewer.ImagePoint;
import org.pottsflow.gui.viewer.LabelLayer;
import org.pottsflow.gui.viewer.Layer;
import org.pottsflow.image.Grid;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.io.seeds.SeedFile;
import org.pottsflow.mark.Seeds;
import org.pottsflow.segmentation.Segmentation;
import org.pottsflow.segmentation.Settings;
import org.pottsflow.work.Recipe;
import org.testfx.util.WaitForAsyncUtils;

/**
 * Paints, zooms and pans in the real window, at 1 and at 24 megapixels with 4 labels, and prints
 * how long a user would wait. The first size runs twice, since the first run meets a cold JVM.
 * Arguments, if any, are other sizes in megapixels. With the properties {@code image} and {@code
 * seeds} it paints on that image instead. It runs on the display, or on headless Monocle where that
 * is asked for.
 */
public final class WindowBenchmark {
  private static final int STROKES = 7;

  private final Stage stage = new Stage();

  private final Workspace workspace;
  private final ImagePane pane;
  private final AtomicLong longestPause = new AtomicLong();
  private Subscription watch = Subscription.EMPTY;

  private WindowBenchmark(Path folder) {
    MainWindow window = new MainWindow(stage, new ScriptedDialogs(), folder);
    workspace = window.workspace();
    window.show(null);
    stage.getScene().getRoot().applyCss();
    pane = (ImagePane) stage.getScene().lookup("#image");
  }

  public static void main(String[] arguments) throws IOException {
    Logger fx = Logger.getLogger("javafx");
    fx.setLevel(Level.SEVERE);
    Path folder = Files.createTempDirectory("pottsflow-benchmark");
    Platform.startup(() -> {});
    try {
      WindowBenchmark benchmark = Fx.get(() -> new WindowBenchmark(folder));
      benchmark.watchForPauses();
      if (!System.getProperty("seeds", "").isEmpty()) {
        benchmark.measureOnFile(
            Path.of(System.getProperty("image")), Path.of(System.getProperty("seeds")));
        return;
      }
      for (String size : arguments.length == 0 ? new String[] {"1", "1", "24"} : arguments) {
        benchmark.measure(Double.parseDouble(size), folder.resolve("image"));
      }
      benchmark.scrollTable(folder.resolve("discs"));
    } finally {
      Platform.exit();
      try (Stream<Path> files = Files.walk(folder)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
  }

  private void measure(double megapixels, Path name) {
    int height = (int) Math.sqrt(megapixels * 1e6 / 1.5);
    Grid grid = new Grid(height * 3 / 2, height);
    OpenImage image =
        OpenImage.read(ImageSource.of(name.toString(), BenchmarkScene.image(grid)), Recipe.BLANK);
    Fx.run(() -> workspace.document().open(Content.of(image).withLabelCount(4), null, false));
    Fx.await(
        "the image",
        () -> pane.onScreen().getValue().contains(workspace.view().image().getValue()));
    for (int quadrant = 0; quadrant < 4; quadrant++) {
      drag(quadrant, 0);
      lift();
    }
    awaitAnswer();

    longestPause.set(0);
    double[] first = new double[STROKES];
    double[] settled = new double[STROKES];
    for (int stroke = 0; stroke < STROKES; stroke++) {
      drag(stroke % 4, stroke + 1);
      CompletableFuture<Long> overlay = new CompletableFuture<>();
      CompletableFuture<Long> done = new CompletableFuture<>();
      Fx.run(() -> release(overlay, done));
      first[stroke] = overlay.orTimeout(10, TimeUnit.MINUTES).join() / 1e6;
      settled[stroke] = done.orTimeout(10, TimeUnit.MINUTES).join() / 1e6;
    }
    // The second of these strokes is painted while the first is being solved.
    for (int quadrant = 0; quadrant < 2; quadrant++) {
      drag(quadrant, STROKES + 1);
      lift();
    }
    while (isSolving()) {
      navigate();
    }
    Fx.run(workspace.camera()::fit);
    System.out.printf(
        Locale.ROOT,
        "window, %s pixels, 4 labels, median of %d strokes: first overlay %.0f ms, settled %.0f ms;"
            + " longest pause of the JavaFX thread %.0f ms%n",
        grid.describe(),
        STROKES,
        median(first),
        median(settled),
        longestPause.get() / 1e6);
    measureTouchUps(grid);
  }

  /** Strokes each quadrant with the next one's label, and takes that back. */
  private void measureTouchUps(Grid grid) {
    awaitAnswer();
    Fx.run(() -> workspace.toolbox().mode().set(Toolbox.Mode.TOUCH_UP));
    double[] shown = new double[STROKES];
    for (int stroke = 0; stroke < STROKES; stroke++) {
      drag(stroke % 4, stroke + 1, (stroke + 1) % 4 + 1);
      CompletableFuture<Long> done = new CompletableFuture<>();
      Fx.run(() -> release(new CompletableFuture<>(), done));
      shown[stroke] = done.orTimeout(1, TimeUnit.MINUTES).join() / 1e6;
      Fx.run(workspace.document()::undo);
    }
    System.out.printf(
        Locale.ROOT,
        "window, %s pixels, median of %d touch-ups: %.0f ms (target 100)%n",
        grid.describe(),
        STROKES,
        median(shown));
  }

  /**
   * Opens an image with its seeds and the appearance model, and paints a few dabs on seeds of each
   * label.
   */
  private void measureOnFile(Path file, Path seedFile) {
    OpenImage image = OpenImage.read(ImageSource.open(file), Recipe.BLANK);
    LabelMap seeds = new SeedFile(seedFile).read(image.grid());
    Content content =
        Content.of(image)
            .withSource(new AppearanceModel())
            .withImported(seeds.labels(), Seeds.of(seeds));
    longestPause.set(0);
    Fx.run(() -> workspace.document().open(content, null, false));
    Fx.await("the first result", () -> workspace.solving().answer().getValue() != null);
    long opening = longestPause.getAndSet(0);
    int[] seeded =
        IntStream.range(0, image.grid().sliceSize()).filter(i -> seeds.idAt(i) != 0).toArray();
    double[] settled = new double[STROKES];
    for (int stroke = 0; stroke < STROKES; stroke++) {
      int index = seeded[seeded.length * stroke / STROKES];
      ImagePoint point =
          new ImagePoint(
              index % image.grid().width() + 0.5, Math.floorDiv(index, image.grid().width()) + 0.5);
      CompletableFuture<Long> done = new CompletableFuture<>();
      Fx.run(
          () -> {
            workspace.toolbox().select(seeds.idAt(index));
            mouse(MouseEvent.MOUSE_PRESSED, pane.transform().toPane(point));
            release(new CompletableFuture<>(), done);
          });
      settled[stroke] = done.orTimeout(1, TimeUnit.MINUTES).join() / 1e6;
    }
    System.out.printf(
        Locale.ROOT,
        "window, %s, %d strokes: settled %.0f ms in the median and %.0f ms at most (target 1000); longest pause %.0f ms while opening, %.0f ms while painting (target 50)%n",
        file.getFileName(),
        STROKES,
        median(settled),
        Arrays.stream(settled).max().orElseThrow(),
        opening / 1e6,
        longestPause.get() / 1e6);
  }

  /** Scrolls through the table of 100,000 objects, and sorts it. */
  private void scrollTable(Path name) {
    OpenImage image =
        OpenImage.read(
            ImageSource.of(name.toString(), ObjectBenchmarks.discs(100_000)), Recipe.BLANK);
    Content content = Content.of(image).withSource(new ClusterSource());
    Fx.run(
        () -> {
          workspace
              .document()
              .open(
                  content.withSettings(
                      Settings.DEFAULT.withCosts(CostSettings.DEFAULT.withBackground(1))),
                  null,
                  false);
          workspace.toolbox().tool().set(Toolbox.Tool.SELECT);
        });
    Fx.await(
        "the table",
        () ->
            stage.getScene().lookup("#object-table") instanceof DataTable shown
                && shown.getItems().size() == 100_000);
    DataTable table = Fx.get(() -> (DataTable) stage.getScene().lookup("#object-table"));
    double[] steps = new double[200];
    for (int step = 0; step < steps.length; step++) {
      int row = 500 * step;
      if (step == steps.length / 4) {
        longestPause.set(0);
      }
      if (step == steps.length / 2) {
        Fx.run(() -> table.getSortOrder().add(table.getColumns().get(1)));
      }
      steps[step] =
          Fx.get(
              () -> {
                long start = System.nanoTime();
                table.scrollTo(row);
                table.layout();
                return (System.nanoTime() - start) / 1e6;
              });
      WaitForAsyncUtils.sleep(16, TimeUnit.MILLISECONDS);
    }
    System.out.printf(
        Locale.ROOT,
        "table of 100,000 objects: a new page of rows takes %.1f ms; longest pause while scrolling and sorting %.0f ms%n",
        median(steps),
        longestPause.get() / 1e6);
  }

  /** Ends the stroke, and times how long its first and its final labels take to be on screen. */
  private void release(CompletableFuture<Long> overlay, CompletableFuture<Long> done) {
    SolveController solving = workspace.solving();
    byte[] earlier = solving.result().getValue().labels().slots();
    long start = System.nanoTime();
    mouse(MouseEvent.MOUSE_RELEASED, new Point2D(0, 0));
    watch.unsubscribe();
    watch =
        pane.onScreen()
            .subscribe(
                layers -> {
                  Segmentation answer = solving.answer().getValue();
                  for (Layer layer : layers) {
                    if (layer instanceof LabelLayer shown && shown.labels().slots() != earlier) {
                      overlay.complete(System.nanoTime() - start);
                      if (answer != null && answer.labels().slots() == shown.labels().slots()) {
                        done.complete(System.nanoTime() - start);
                      }
                    }
                  }
                });
  }

  /** Paints a line in a quadrant with that quadrant's label, at a hand's pace, and holds on. */
  private void drag(int quadrant, int line) {
    drag(quadrant, line, quadrant + 1);
  }

  private void drag(int quadrant, int line, int label) {
    Grid grid = Fx.get(() -> workspace.document().get().image().grid());
    Fx.run(() -> workspace.toolbox().select(label));
    for (int step = 0; step <= 20; step++) {
      ImagePoint point =
          new ImagePoint(
              grid.width() * (0.1 + 0.55 * (quadrant % 2) + 0.012 * step),
              grid.height() * (0.08 + 0.55 * (quadrant >> 1) + 0.03 * line));
      EventType<MouseEvent> type = step == 0 ? MouseEvent.MOUSE_PRESSED : MouseEvent.MOUSE_DRAGGED;
      Fx.run(() -> mouse(type, pane.transform().toPane(point)));
      WaitForAsyncUtils.sleep(16, TimeUnit.MILLISECONDS);
    }
  }

  /** Zooms in, pans, and zooms out. */
  private void navigate() {
    for (int step = 0; step < 30; step++) {
      int now = step;
      Fx.run(
          () -> {
            if (now < 10 || now >= 20) {
              pane.zoom(now < 10 ? 1.2 : 1 / 1.2);
            } else {
              workspace.toolbox().tool().set(Toolbox.Tool.PAN);
              mouse(
                  now == 10 ? MouseEvent.MOUSE_PRESSED : MouseEvent.MOUSE_DRAGGED,
                  new Point2D(300 + 9 * Math.abs(now - 15), 200));
            }
          });
      WaitForAsyncUtils.sleep(16, TimeUnit.MILLISECONDS);
    }
    lift();
  }

  private void mouse(EventType<MouseEvent> type, Point2D inPane) {
    Point2D at = pane.localToScene(inPane);
    Event.fireEvent(
        pane,
        new MouseEvent(
            type,
            at.getX(),
            at.getY(),
            0,
            0,
            MouseButton.PRIMARY,
            1,
            false,
            false,
            false,
            false,
            true,
            false,
            false,
            false,
            false,
            false,
            null));
  }

  private void lift() {
    Fx.run(() -> mouse(MouseEvent.MOUSE_RELEASED, Point2D.ZERO));
  }

  private boolean isSolving() {
    return Fx.get(workspace.solving().state()::get) != SolveController.State.IDLE;
  }

  private void awaitAnswer() {
    while (isSolving()) {
      WaitForAsyncUtils.sleep(50, TimeUnit.MILLISECONDS);
    }
    if (Fx.get(() -> workspace.solving().answer().getValue()) == null) {
      throw new IllegalStateException("the run failed; is the heap large enough?");
    }
  }

  /** A pause is the time that a task waits for the JavaFX thread, collections included. */
  private void watchForPauses() {
    Thread probe =
        new Thread(
            () -> {
              for (long last = System.nanoTime(); ; ) {
                WaitForAsyncUtils.sleep(1, TimeUnit.MILLISECONDS);
                long now = Fx.get(System::nanoTime);
                longestPause.accumulateAndGet(now - last, Math::max);
                last = now;
              }
            });
    probe.setDaemon(true);
    probe.start();
  }
}
