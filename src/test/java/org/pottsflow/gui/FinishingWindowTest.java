package org.pottsflow.gui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import org.junit.jupiter.api.Test;
import org.pottsflow.cli.Cli;
import org.pottsflow.cli.CsvRows;
import org.pottsflow.gui.document.Content;
import org.pottsflow.image.LabelMap;
import org.pottsflow.mark.Seeds;

class FinishingWindowTest extends WindowFixture {
  private static final int WIDTH = TestImages.WIDTH;
  private static final int[][] DISCS = {{40, 40}, {120, 40}, {200, 40}, {60, 115}, {180, 115}};
  private static final int RADIUS = 18;

  /**
   * The discs count from 1. The last two are faint, and a model that knows the first misses them.
   */
  private static int discAt(int x, int y) {
    return 1
        + IntStream.range(0, DISCS.length)
            .filter(k -> Math.hypot(x - DISCS[k][0], y - DISCS[k][1]) < RADIUS)
            .findAny()
            .orElse(-1);
  }

  private static Path discs(Path file, double noise) {
    Random random = new Random(1);
    return TestImages.stack(
        file,
        1,
        1,
        1,
        (x, y, plane) ->
            (float)
                ((discAt(x, y) == 0 ? 60 : discAt(x, y) <= 3 ? 200 : 20)
                    + noise * random.nextGaussian()));
  }

  private Path mask(String name, IntBinaryOperator values) {
    return TestImages.stack(
        folder.resolve(name), 1, 1, 1, (x, y, plane) -> values.applyAsInt(x, y));
  }

  private void teach() {
    choose("#method", "Similar appearance");
    stroke(32, 40, 48, 40);
    drag(MouseButton.SECONDARY, onScreen(20, 75), onScreen(220, 75));
    assertThat(shown()).satisfies(ids -> assertDiscs(ids, 1, 2, 3));
  }

  private int[] shown() {
    LabelMap labels = answer().foreground();
    return IntStream.range(0, labels.grid().size()).map(labels::idAt).toArray();
  }

  private int[] after(int patches) {
    Fx.await(
        patches + " patches",
        () -> workspace.document().get().decisions().patches().size() == patches);
    return shown();
  }

  private static void assertDiscs(int[] ids, Integer... discs) {
    assertThat(
            IntStream.range(0, ids.length)
                .filter(i -> (ids[i] != 0) != List.of(discs).contains(discAt(i % WIDTH, i / WIDTH)))
                .count())
        .as("wrong pixels, where a disc has 1,000")
        .isLessThan(350);
  }

  private static void assertSameBeyond(int[] before, int[] now, int x, int y, double reach) {
    assertThat(IntStream.range(0, now.length).filter(i -> before[i] != now[i]))
        .isNotEmpty()
        .allMatch(i -> Math.hypot(i % WIDTH - x, i / WIDTH - y) <= reach);
  }

  @Test
  void touchUpsStayWhereTheyAreMadeAndSurviveUndoTeachingAndSaving() {
    open(discs(folder.resolve("discs.tif"), 2));
    teach();
    int[] taught = shown();
    Seeds strokes = content().seeds();
    keys(KeyCode.Q);
    assertThat(text("#hint")).startsWith("Stroke a wrong region");
    stroke(60, 115, 60, 115);
    int[] clicked = after(1);
    assertDiscs(clicked, 1, 2, 3, 4);
    assertSameBeyond(taught, clicked, 60, 115, RADIUS + 2);

    hover(onScreen(120, 40));
    keys(KeyCode.DELETE);
    int[] deleted = after(2);
    assertDiscs(deleted, 1, 3, 4);
    keys(KeyCode.SHORTCUT, KeyCode.Z);
    assertThat(after(1)).isEqualTo(clicked);
    keys(KeyCode.SHORTCUT, KeyCode.Y);
    assertThat(after(2)).isEqualTo(deleted);

    click("#exact");
    keys(KeyCode.E);
    stroke(200, 40, 200, 40);
    assertSameBeyond(deleted, after(3), 200, 40, 2.5);
    assertThat(content().seeds()).isEqualTo(strokes);

    click("#teach");
    keys(KeyCode.B);
    stroke(172, 115, 188, 115);
    int[] retaught = shown();
    assertDiscs(retaught, 1, 3, 4, 5);
    assertThat(retaught[40 * WIDTH + 200]).isZero();
    Path project = save(folder.resolve("work.pottsflow"));
    closeDocument();
    open(project);
    assertThat(after(3)).isEqualTo(retaught);
  }

  @Test
  void aBoxAddsOneThingToWhatTheModelFoundAndSelectingPaintsNothing() {
    open(discs(folder.resolve("discs.tif"), 2));
    teach();
    keys(KeyCode.M);
    stroke(155, 90, 205, 140);
    assertDiscs(after(1), 1, 2, 3, 5);

    keys(KeyCode.O);
    awaitPage("4 objects");
    Content before = content();
    drag(MouseButton.SECONDARY, onScreen(30, 40), onScreen(50, 40));
    assertThat(content()).isEqualTo(before);
    stroke(200, 40, 200, 40);
    hover(onScreen(40, 40));
    keys(KeyCode.DELETE);
    assertDiscs(after(2), 1, 2, 5);
  }

  @Test
  void anotherToolsObjectsKeepTheirNumbersWhileTheyAreMended() throws IOException {
    open(discs(folder.resolve("discs.tif"), 2));
    dialogs.willChoose(mask("masks.tif", (x, y) -> discAt(x, y) == 5 ? 0 : 100 * discAt(x, y)));
    choose("File", "Open Segmentation…");
    reply("Objects");
    Fx.await("a fixed result", () -> workspace.document().get().page().isFixed());
    stroke(180, 115, 180, 115);
    hover(onScreen(120, 40));
    keys(KeyCode.DELETE);
    assertDiscs(after(2), 1, 3, 4, 5);
    keys(KeyCode.O);
    awaitPage("4 objects");
    find("401");

    Path table = folder.resolve("objects.csv");
    Cli.run(
            "segment",
            save(folder.resolve("work.pottsflow")),
            "--objects",
            table,
            "-o",
            folder.resolve("labels.png"))
        .assertSucceeded();
    assertThat(CsvRows.read(table).numbers("object")).containsExactly(100.0, 300.0, 400.0, 401.0);
  }

  @Test
  void aMaskThatUsesTheBackgroundsIdKeepsItsOwnIds() {
    open(discs(folder.resolve("discs.tif"), 2));
    teach();
    int[] taught = shown();
    dialogs.willChoose(mask("classes.tif", FinishingWindowTest::discAt));
    choose("File", "Open Segmentation…");
    reply("Labels");
    Fx.await("a fixed result", () -> workspace.document().get().page().isFixed());
    assertThat(shown())
        .isEqualTo(
            IntStream.range(0, taught.length).map(i -> discAt(i % WIDTH, i / WIDTH)).toArray());
    click("#back-to-the-model");
    assertDiscs(shown(), 1, 2, 3);
  }

  @Test
  void aDoneImageKeepsItsResultTeachesTheRestAndIsMarkedInTheStripAndTheTable() throws IOException {
    Path images = Files.createDirectory(folder.resolve("images"));
    discs(images.resolve("a.tif"), 2);
    discs(images.resolve("b.tif"), 2);
    discs(images.resolve("c.tif"), 25);
    dialogs.willChoose(images);
    keys(KeyCode.SHORTCUT, KeyCode.SHIFT, KeyCode.O);
    awaitPage("Image 1 of 3");
    teach();
    keys(KeyCode.F6);
    stroke(60, 115, 60, 115);
    stroke(180, 115, 180, 115);
    int[] finished = after(2);
    click("#done");
    find("Image 1 of 3, 1 done");
    Fx.await(
        "the counts of all images",
        () ->
            stage.getScene().getRoot().lookupAll(".count-mark").stream()
                    .filter(mark -> mark.isVisible() && !mark.isDisabled())
                    .count()
                == 3);
    assertThat(text(".count-mark")).isEqualTo("5");
    keys(KeyCode.SHORTCUT, KeyCode.U);
    awaitPage("Image 3 of 3, 1 done");
    keys(KeyCode.LEFT);
    awaitPage("Image 2 of 3, 1 done");
    assertDiscs(shown(), 1, 2, 3, 4, 5);

    keys(KeyCode.F5);
    stroke(20, 150, 220, 150);
    Path out = folder.resolve("out");
    Cli.run(
            "batch",
            images,
            "--example",
            save(folder.resolve("work.pottsflow")),
            "--measurements",
            "-o",
            out)
        .assertSucceeded();
    assertThat(TestImages.samples(out.resolve("a.png"))).isEqualTo(finished);
    assertThat(Files.readAllLines(out.resolve("measurements.csv")).stream().skip(1))
        .isNotEmpty()
        .allMatch(row -> row.startsWith("a.tif") == row.endsWith(",true"));
  }

  @Test
  void undoingAddLabelSelectsTheLabelThatWasSelectedBefore() throws IOException {
    openThreeRegions();
    keys(KeyCode.N);
    keys(KeyCode.SHORTCUT, KeyCode.Z);
    assertThat(Fx.get(workspace.toolbox().labelId()::get)).isEqualTo(1);
  }
}
