package org.pottsflow.gui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.control.Labeled;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.GridPane;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.Toolbox;
import org.pottsflow.gui.viewer.LabelLayer;
import org.pottsflow.image.Label;
import org.pottsflow.mark.Seeds;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.Segmentation;
import org.pottsflow.segmentation.Segmenter;

class EditingTest extends WindowFixture {
  @BeforeEach
  void openImage() throws IOException {
    openThreeRegions();
  }

  @Test
  void aFastStrokeHasNoGapsAndTheOutlineIsAsWideAsIt() {
    enter("#brush-size", "9");
    stroke(10, 80, 230, 80);

    Seeds seeds = content().seeds();
    for (int x = 10; x <= 230; x++) {
      assertThat(
              List.of(
                  seeds.slotAt(x, 74, 0),
                  seeds.slotAt(x, 77, 0),
                  seeds.slotAt(x, 83, 0),
                  seeds.slotAt(x, 86, 0)))
          .as("across the stroke at x = %d", x)
          .containsExactly(0, 1, 1, 0);
    }
    Node ring = find(".brush-inner");
    Bounds bounds = Fx.get(() -> ring.localToScreen(ring.getLayoutBounds()));
    assertThat(bounds.getWidth()).isCloseTo(onScreen(9, 0).distance(onScreen(0, 0)), within(2.5));
    assertThat(onScreen(230, 80).distance(bounds.getCenterX(), bounds.getCenterY())).isLessThan(1);
  }

  @Test
  void undoingOrErasingAStrokeGivesTheResultOfAFreshSolve() {
    Segmentation first = paintBothSides();
    byte[] fresh = new Segmenter(first.job().image()).segment(first.job()).labels().slots();
    keys(KeyCode.DIGIT1);
    stroke(220, 140, 150, 145);
    assertThat(answer().labels().slots()).isNotEqualTo(fresh);

    keys(KeyCode.SHORTCUT, KeyCode.Z);
    assertThat(answer().labels().slots()).isEqualTo(fresh);
    keys(KeyCode.SHORTCUT, KeyCode.SHIFT, KeyCode.Z);
    assertThat(answer().labels().idAt(145 * TestImages.WIDTH + 150)).isEqualTo(1);
    keys(KeyCode.E);
    keys(KeyCode.CLOSE_BRACKET);
    stroke(220, 140, 150, 145);
    assertThat(answer().labels().slots()).isEqualTo(fresh);
  }

  @Test
  void twoHundredQuickEditsEndWithTheResultForTheFinalSeedsAndAllUndo() {
    paintBothSides();
    Seeds before = content().seeds();
    for (int edit = 0; edit < 200; edit++) {
      int x = 10 + edit % 20 * 11;
      int y = 6 + edit / 20 * 16;
      keys(edit % 3 == 0 ? KeyCode.DIGIT1 : KeyCode.DIGIT2);
      stroke(x, y, x + 5, y + 5);
    }

    Content last = content();
    Job job =
        new Job(
            last.image().pixels(),
            last.seeds().toMap(last.labels()),
            last.costs().source(),
            last.settings());
    assertThat(answer().labels().slots())
        .isEqualTo(new Segmenter(job.image()).segment(job).labels().slots());
    awaitOnScreen(
        layer ->
            layer instanceof LabelLayer shown
                && Arrays.equals(
                    shown.labels().slots(),
                    workspace.solving().answer().getValue().labels().slots()));
    Fx.run(() -> workspace.solving().live().set(false));
    for (int edit = 0; edit < 200; edit++) {
      keys(KeyCode.SHORTCUT, KeyCode.Z);
    }
    assertThat(content().seeds()).isSameAs(before);
  }

  @Test
  void labelEditsKeepIdsAndOtherLabelsAndCanBeUndone() {
    paintBothSides();
    click("#add-label");
    stroke(175, 60, 190, 62);
    keys(KeyCode.F2);
    type("Bees 1");
    keys(KeyCode.ENTER);
    click("#label-3 .color-picker");
    click(".color-square");
    Content full = content();
    assertThat(full.labels().get(2).name()).isEqualTo("Bees 1");
    assertThat(full.labels().get(2).rgb()).isNotEqualTo(Label.of(3).rgb());

    choose("#label-1 .menu-button", "Delete");
    assertThat(content().labels()).isEqualTo(full.labels().subList(1, 3));
    assertThat(answer().labels().idAt(60 * TestImages.WIDTH + 175)).isEqualTo(3);
    choose("#label-2 .menu-button", "Clear Strokes");
    assertThat(content().seeds().toMap(content().labels()).counts())
        .containsExactly(0, full.seeds().toMap(full.labels()).counts()[2]);

    click("#undo");
    click("#undo");
    assertThat(content()).isEqualTo(full);
  }

  @Test
  void aHiddenLabelIsNeitherDrawnNorErased() throws IOException {
    int original = ImageIO.read(folder.resolve("regions.png").toFile()).getRGB(30, 30) & 0xFFFFFF;
    paintBothSides();

    click("#label-1 #hide-label");
    awaitColor(30, 30, rgb -> rgb == original);
    keys(KeyCode.E);
    stroke(30, 30, 125, 30);

    assertThat(content().seeds().slotAt(30, 30, 0)).isEqualTo(1);
    assertThat(content().seeds().slotAt(125, 30, 0)).isZero();
  }

  @Test
  void exportedSeedsImportAgain() throws IOException {
    byte[] painted = paintBothSides().job().seeds().slots();
    Path file = folder.resolve("seeds.png");
    dialogs.willChoose(file);
    choose("_File", "Export Seeds…");
    awaitNotice("Exported seeds.png");
    assertThat(TestImages.samples(file)[30 * TestImages.WIDTH + 125]).isEqualTo(2);
    choose("_Edit", "Delete Label");

    dialogs.willChoose(file);
    choose("_File", "Import Seeds…");

    assertThat(answer().job().seeds().slots()).isEqualTo(painted);
  }

  @Test
  void keysWorkOnAnyControlButNotInATextField() {
    click("#mu-slider");
    keys(KeyCode.E);
    assertThat(Fx.get(workspace.toolbox().tool()::get)).isEqualTo(Toolbox.Tool.ERASER);
    int size = Fx.get(workspace.toolbox().brushSize()::get);
    keys(KeyCode.OPEN_BRACKET);
    assertThat(Fx.get(workspace.toolbox().brushSize()::get)).isLessThan(size);

    click("#mu");
    keys(KeyCode.B);
    keys(KeyCode.DIGIT2);
    keys(KeyCode.ENTER);

    find("Type a number");
    assertThat(Fx.get(workspace.toolbox().tool()::get)).isEqualTo(Toolbox.Tool.ERASER);
    assertThat(Fx.get(workspace.toolbox().labelId()::get)).isEqualTo(1);
    keys(KeyCode.ESCAPE);
    keys(KeyCode.B);
    assertThat(Fx.get(workspace.toolbox().tool()::get)).isEqualTo(Toolbox.Tool.BRUSH);
  }

  @Test
  void helpListsTheKeys() {
    keys(KeyCode.F1);

    GridPane table = (GridPane) find(".key-table");
    assertThat(
            Fx.get(
                () ->
                    table.getChildren().stream().map(cell -> ((Labeled) cell).getText()).toList()))
        .containsSequence("Brush", "B", "Eraser", "E")
        .containsSequence("Smaller Brush", "[")
        .containsSequence("Show Result", "S")
        .contains("1 to 9", "Stop", "Undo", "Redo", "Open", "Save");
  }
}
