package org.pottsflow.gui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import org.pottsflow.cli.CsvRows;
import org.pottsflow.cost.pixel.ClusterSource;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.OpenImage;
import org.pottsflow.gui.document.Slide;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.image.ImageChoice;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.io.image.Patterns;
import org.pottsflow.io.project.Project;
import org.pottsflow.io.project.ProjectFiles;
import org.pottsflow.tiled.RepeatedTiff;
import org.pottsflow.work.Recipe;

/** A file that is too large for the tests' heap. */
class SlideWindowTest extends WindowFixture {
  private static final int SIDE = 36 * RepeatedTiff.TILE;

  private Box frame() {
    return content().image().region();
  }

  /** Paints between two pixels of one of the slide's rows. */
  private void strokeOnSlide(int label, int x0, int x1, int y) {
    Fx.run(() -> workspace.toolbox().select(label));
    Box frame = frame();
    stroke(x0 - frame.x(), y - frame.y(), x1 - frame.x(), y - frame.y());
  }

  @Test
  void strokesAnywhereTeachTheWholeViewAndAreSaved() throws IOException {
    open(RepeatedTiff.write(folder.resolve("slide.tif"), SIDE, SIDE));
    Box first = frame();
    assertThat(first).isEqualTo(new Box(4096, 4096, 0, 1024, 1024, 1));
    hover(onScreen(1024, 512));
    while (Fx.get(() -> pane().transform().scale()) < 0.6) {
      wheel(1);
    }

    int border = first.endX();
    strokeOnSlide(1, border - 270, border - 242, 4608);
    strokeOnSlide(2, border - 200, border + 200, 4736);
    Fx.await(
        "the frame follows the stroke",
        () -> workspace.document().get().image().region().x() == border);
    Box second = frame();
    answer();
    Fx.await(
        "the other cell's result",
        () ->
            workspace.slide().status().getValue().isEmpty()
                && workspace.slide().labels().stream()
                    .anyMatch(piece -> piece.box().equals(first)));
    LabelMap beside =
        Fx.get(
            () ->
                workspace.slide().labels().stream()
                    .filter(piece -> piece.box().equals(first))
                    .findFirst()
                    .orElseThrow()
                    .content());
    for (LabelMap labels : List.of(beside, answer().labels())) {
      assertThat(
              IntStream.range(0, second.size())
                  .filter(i -> (labels.idAt(i) == 1) != RepeatedTiff.isDisc(i % 1024, i / 1024))
                  .count())
          .isLessThan(second.size() / 100);
    }

    Project saved = ProjectFiles.read(save(folder.resolve("slide.pottsflow")));
    assertThat(saved.image().choice().region()).isEqualTo(second);
    assertThat(saved.others())
        .extracting(other -> other.link().choice().region())
        .containsExactly(first);
    keys(KeyCode.SHORTCUT, KeyCode.Z);
    assertThat(
            content()
                .pages()
                .of(content().image().link().path())
                .filter(page -> page.seeds().usedCount() > 0))
        .hasSize(1);
  }

  @Test
  void aFileWithUnnamedAxesIsOpenedAfterAQuestion() {
    OpenImage before = content().image();
    dialogs.willChoose(Patterns.fixture("unnamed-axes.tif"));
    keys(KeyCode.SHORTCUT, KeyCode.O);
    choose("#axis-1", "Time points");
    reply("Open");
    awaitImageOtherThan(before);
    assertThat(content().image().link().choice().selection().axes()).startsWith("T").endsWith("YX");
    assertThat(content().image().frames()).isEqualTo(2);
  }

  @Test
  void theModelOfARegionIsAppliedToTheWholeImage() throws IOException {
    // Wider than the largest tile. Work on a region goes by tiles even where the image would fit.
    Grid grid = new Grid(17 * RepeatedTiff.TILE, 3 * RepeatedTiff.TILE);
    Path slide = RepeatedTiff.write(folder.resolve("slide.tif"), grid.width(), grid.height());
    ImageChoice region = ImageChoice.FIRST.withRegion(new Box(2000, 100, 0, 512, 512, 1));
    Content content = Content.of(OpenImage.read(ImageSource.open(slide, region), Recipe.BLANK));
    Fx.run(() -> workspace.document().open(content.withSource(new ClusterSource()), null, false));
    answer();
    dialogs.willChoose(Files.createDirectory(folder.resolve("out")));
    choose("Segment", "Apply to Whole Image…");
    reply("Choose Folder…");
    find("#label-results");
    reply("Close");
    assertThat(Files.readAllBytes(folder.resolve("out/slide.tif"))).startsWith('I', 'I', 43);
    // The brighter cluster is the background, so the one object is the ground between the discs.
    assertThat(CsvRows.read(folder.resolve("out/objects.csv")).numbers("pixels"))
        .singleElement()
        .satisfies(
            pixels ->
                assertThat(pixels / grid.size())
                    .isCloseTo(
                        1 - Math.PI * Math.pow(1.0 * RepeatedTiff.RADIUS / RepeatedTiff.TILE, 2),
                        within(0.002)));
  }

  @Test
  void anImageOfMorePixelsThanAnArrayHoldsIsASlide() throws IOException {
    assertThat(
            Slide.suits(
                ImageSource.open(RepeatedTiff.write(folder.resolve("slide.tif"), 60_000, 50_000))))
        .isTrue();
  }
}
