package org.pottsflow.gui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javafx.geometry.Point2D;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.pottsflow.cli.Cli;
import org.pottsflow.image.LabelMap;
import org.pottsflow.mark.KeptObject;
import org.pottsflow.mark.Marks;
import org.pottsflow.mark.Seeds;

class ToolsTest extends WindowFixture {
  @BeforeEach
  void openImage() throws IOException {
    openThreeRegions();
  }

  @Test
  void aBoxAloneSegmentsAndIsUndoneSavedAndRepeatedByTheCommand() throws IOException {
    boxTheDisc();
    assertFindsTheDisc();
    keys(KeyCode.SHORTCUT, KeyCode.Z);
    assertThat(content().marks()).isEqualTo(Marks.NONE);
    keys(KeyCode.SHORTCUT, KeyCode.Y);
    assertSurvivesSaving();
  }

  @Test
  void aLassoSegmentsAndAClickInItRemovesIt() throws IOException {
    click("#lasso");
    Point2D[] ring =
        IntStream.range(0, 12)
            .mapToObj(
                k ->
                    onScreen(
                        180 + (int) (39 * Math.cos(k * Math.PI / 6)),
                        80 + (int) (39 * Math.sin(k * Math.PI / 6))))
            .toArray(Point2D[]::new);
    drag(MouseButton.PRIMARY, ring[0], ring);
    assertFindsTheDisc();
    assertSurvivesSaving();
    click("#lasso");
    stroke(180, 80, 180, 80);
    assertThat(content().marks()).isEqualTo(Marks.NONE);
  }

  @Test
  void aSecondTryReplacesABoxAndOneThatEnclosesNothingIsRefused() {
    boxTheDisc();
    stroke(143, 43, 217, 117);
    stroke(20, 20, 90, 20);
    awaitNotice("Nothing is enclosed: draw all the way around a thing");
    assertThat(content().marks().enclosures()).hasSize(1);
    assertFindsTheDisc();
  }

  @Test
  void aBoxBringsABackgroundWhereThereIsNone() {
    choose("#background", "None");
    Fx.await("no background", () -> workspace.document().get().background() == 0);
    boxTheDisc();
    assertThat(content().background()).isEqualTo(2);
    assertFindsTheDisc();
  }

  @Test
  void theRightButtonPaintsTheBackgroundAndCorrectsABox() {
    boxTheDisc();
    drag(MouseButton.SECONDARY, onScreen(170, 80), onScreen(190, 80));
    assertThat(content().seeds().slotAt(180, 80, 0)).isEqualTo(2);
    assertThat(Fx.get(workspace.toolbox().labelId()::get)).isEqualTo(1);
    assertThat(idAt(180, 80)).isEqualTo(2);
    keys(KeyCode.SHORTCUT, KeyCode.Z);
    assertFindsTheDisc();
  }

  @Test
  void aKeptObjectOutlastsStrokesThatWouldTakeIt() throws IOException {
    boxTheDisc();
    KeptObject disc = KeptObject.at(answer().labels(), 80 * TestImages.WIDTH + 180);
    click("#keep");
    stroke(180, 80, 180, 80);
    Fx.await("it is kept", () -> !workspace.document().get().marks().confine());
    assertThat(content().marks().kept()).extracting(KeptObject::mask).containsExactly(disc.mask());
    keys(KeyCode.B);
    stroke(30, 30, 60, 130);
    drag(MouseButton.SECONDARY, onScreen(125, 30), onScreen(135, 130));
    assertThat(TestImages.agreement(answer().labels()::idAt, region -> region == 2 ? 2 : 1))
        .isGreaterThan(0.99);
    assertThat(KeptObject.at(answer().labels(), 80 * TestImages.WIDTH + 180)).isEqualTo(disc);
    assertSurvivesSaving();

    keys(KeyCode.K);
    stroke(180, 80, 180, 80);
    assertThat(content().marks().kept()).isEmpty();
    assertThat(content().marks().enclosures()).as("its box is back").hasSize(1);
    assertThat(idAt(180, 80)).isEqualTo(1);
    keys(KeyCode.SHORTCUT, KeyCode.Z);
    assertThat(content().marks().kept()).hasSize(1);
  }

  @Test
  void aPolygonPaintsItsInsideAsOneEditAndEscapeDropsIt() throws IOException {
    click("#polygon");
    corners(150, 10, 230, 10, 230, 40);
    keys(KeyCode.ESCAPE);
    corners(10, 10, 90, 10, 10, 130, 10, 10);
    Seeds seeds = content().seeds();
    assertThat(
            List.of(
                seeds.slotAt(12, 12, 0),
                seeds.slotAt(46, 70, 0),
                seeds.slotAt(54, 70, 0),
                seeds.slotAt(220, 15, 0)))
        .containsExactly(1, 1, 0, 0);
    assertThat(seeds.toMap(content().labels()).labelledCount())
        .isCloseTo(80 * 120 / 2, within((80 + 120 + 144) / 2));

    keys(KeyCode.DIGIT2);
    corners(110, 100, 140, 100, 125, 150);
    keys(KeyCode.ENTER);
    assertThat(content().seeds().slotAt(125, 120, 0)).isEqualTo(2);
    keys(KeyCode.SHORTCUT, KeyCode.Z);
    assertThat(content().seeds()).isSameAs(seeds);
    keys(KeyCode.SHORTCUT, KeyCode.Y);
    assertSurvivesSaving();
  }

  @Test
  void aFillTakesWhatLooksAlikeOrWhatStrokesEnclose() throws IOException {
    click("#fill");
    stroke(180, 80, 180, 80);
    Fx.await("the fill", () -> workspace.document().get().seeds().usedCount() == 1);
    assertThat(
            TestImages.agreement(
                content().seeds().toMap(content().labels())::idAt, region -> region == 3 ? 1 : 0))
        .isGreaterThan(0.999);

    keys(KeyCode.B);
    drag(
        MouseButton.SECONDARY,
        onScreen(70, 20),
        onScreen(130, 20),
        onScreen(130, 60),
        onScreen(70, 60),
        onScreen(70, 20));
    keys(KeyCode.W);
    drag(MouseButton.SECONDARY, onScreen(80, 40));
    Fx.await(
        "both colours within the ring",
        () -> workspace.document().get().seeds().slotAt(120, 40, 0) == 2);
    assertThat(content().seeds().slotAt(60, 40, 0)).isZero();
    assertSurvivesSaving();
  }

  private void boxTheDisc() {
    click("#box");
    stroke(140, 40, 220, 120);
  }

  private void corners(int... xy) {
    for (int i = 0; i < xy.length; i += 2) {
      drag(MouseButton.PRIMARY, onScreen(xy[i], xy[i + 1]));
    }
  }

  private int idAt(int x, int y) {
    return answer().labels().idAt(y * TestImages.WIDTH + x);
  }

  private void assertFindsTheDisc() {
    assertThat(TestImages.agreement(answer().labels()::idAt, region -> region == 3 ? 1 : 2))
        .isGreaterThan(0.998);
  }

  private void assertSurvivesSaving() throws IOException {
    Marks marks = content().marks();
    LabelMap shown = answer().foreground();
    Path project = save(folder.resolve("work.pottsflow"));
    Cli.run("segment", project, "--solve", "-o", folder.resolve("labels.png")).assertSucceeded();
    assertThat(TestImages.samples(folder.resolve("labels.png")))
        .isEqualTo(IntStream.range(0, shown.grid().size()).map(shown::idAt).toArray());
    closeDocument();
    open(project);
    assertThat(content().marks()).isEqualTo(marks);
    assertThat(answer().isStored()).isTrue();
  }
}
