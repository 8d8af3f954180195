package org.pottsflow.gui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.input.MouseButton;
import org.junit.jupiter.api.Test;
import org.pottsflow.cli.CsvRows;
import org.pottsflow.cost.pixel.ClusterSource;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.OpenImage;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.image.ImageChoice;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.io.project.Project;
import org.pottsflow.io.project.ProjectFiles;
import org.pottsflow.tiled.RepeatedTiff;
import org.pottsflow.work.Recipe;

/** A file that is too large for the tests' heap. */
class RegionWindowTest extends WindowFixture {
  private static final int SIDE = 36 * RepeatedTiff.TILE;

  private void openSlide() throws IOException {
    Path slide = RepeatedTiff.write(folder.resolve("slide.tif"), SIDE, SIDE);
    launch(slide);
    Fx.await(
        "the overview", () -> !javafx.stage.Window.getWindows().stream().allMatch(stage::equals));
    assertThat(dialogText()).contains("Choose a region of slide.tif");
  }

  /** Clicks the overview at these shares of its width and height, and opens the region there. */
  private Box openRegionAt(double x, double y) {
    Node map = find("#overview");
    Point2D point =
        Fx.get(
            () ->
                map.localToScreen(
                    x * map.getLayoutBounds().getWidth(), y * map.getLayoutBounds().getHeight()));
    OpenImage before = content().image();
    drag(MouseButton.PRIMARY, point, point);
    reply("Open Region");
    awaitImageOtherThan(before);
    return content().image().region();
  }

  @Test
  void strokesOnOneRegionServeAnotherAndAreSaved() throws IOException {
    openSlide();
    Box first = openRegionAt(0.01, 0.01);
    assertThat(first).isEqualTo(new Box(0, 0, 0, 1024, 1024, 1));
    assertThat(text("#region")).endsWith("1024 x 1024 at 0, 0");
    Fx.run(() -> workspace.toolbox().select(1));
    stroke(240, 256, 272, 256);
    Fx.run(() -> workspace.toolbox().select(2));
    stroke(60, 128, 450, 128);
    answer();

    choose("Segment", "Choose Another Region…");
    Box second = openRegionAt(0.7, 0.4);
    assertThat(second.contains((int) (0.7 * SIDE), (int) (0.4 * SIDE), 0)).isTrue();
    LabelMap labels = answer().labels();
    assertThat(
            IntStream.range(0, second.size())
                .filter(
                    i ->
                        (labels.idAt(i) == 1)
                            != RepeatedTiff.isDisc(second.x() + i % 1024, second.y() + i / 1024))
                .count())
        .isLessThan(second.size() / 100);

    Project saved = ProjectFiles.read(save(folder.resolve("slide.pottsflow")));
    assertThat(saved.image().choice().region()).isEqualTo(second);
    assertThat(saved.others())
        .extracting(other -> other.link().choice().region())
        .containsExactly(first);
    choose("Segment", "Choose Another Region…");
    assertThat(openRegionAt(0.09, 0.09)).isEqualTo(first);
    assertThat(content().seeds().usedCount()).isEqualTo(2);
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
}
