package org.pottsflow.gui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pottsflow.gui.TestImages.agreement;
import static org.pottsflow.gui.TestImages.regionAt;
import static org.pottsflow.gui.TestImages.samples;
import static org.pottsflow.gui.TestImages.stack;

import com.sun.javafx.scene.input.DragboardHelper;
import com.sun.javafx.tk.Toolkit;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import javafx.event.Event;
import javafx.scene.image.ImageView;
import javafx.scene.image.PixelFormat;
import javafx.scene.input.DataFormat;
import javafx.scene.input.DragEvent;
import javafx.scene.input.Dragboard;
import javafx.scene.input.KeyCode;
import javafx.scene.input.TransferMode;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.pottsflow.image.Argb;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.export.Export;
import org.pottsflow.segmentation.Segmentation;

class SegmentingTest extends WindowFixture {
  @Test
  void paintingTwoLabelsShowsOverlayAndCurveAndExportsTheRegions() throws IOException {
    int original = ImageIO.read(openThreeRegions().toFile()).getRGB(10, 150) & 0xFFFFFF;
    awaitColor(10, 150, rgb -> rgb == original);
    Fx.await("the empty chart", () -> chartPixels().length > 0);
    int[] emptyChart = Fx.get(this::chartPixels);
    assertThat(text("#hint")).startsWith("Paint a stroke");
    stroke(30, 30, 60, 130);
    assertThat(text("#hint")).contains("second label");

    keys(KeyCode.DIGIT2);
    stroke(125, 30, 200, 100);

    Segmentation result = answer();
    int halfBlue = ((original & 0xFF) + (Label.of(1).rgb() & 0xFF)) / 2;
    awaitColor(10, 150, rgb -> Math.abs((rgb & 0xFF) - halfBlue) <= 1);
    int background =
        ImageIO.read(folder.resolve("regions.png").toFile()).getRGB(225, 150) & 0xFFFFFF;
    awaitColor(225, 150, rgb -> Argb.distance(rgb, background) < 30);
    Fx.await("the curve", () -> !Arrays.equals(chartPixels(), emptyChart));
    assertThat(text("#status")).startsWith("Converged: " + result.iterations() + " iteration");
    assertThat(agreement(idsOf(exportLabels()), region -> region == 1 ? 1 : 0))
        .isGreaterThan(0.995);
  }

  @Test
  void aSampleLoadsAndSegmentsWithOneClick() {
    click("#sample-cells");

    assertThat(answer().labels().counts()).hasSizeGreaterThan(1).doesNotContain(0);
    assertThat(Fx.get(stage::getTitle)).isEqualTo("cells.tif – PottsFlow");
  }

  @Test
  void aDroppedFileOpens() throws IOException {
    Path file = TestImages.threeRegions(folder.resolve("dropped.png"));

    // Monocle cannot be relied on to carry a drag, so this delivers only its end.
    Fx.run(
        () -> {
          Dragboard board =
              DragboardHelper.createDragboard(Toolkit.getToolkit().createLocalClipboard());
          board.setContent(Map.of(DataFormat.FILES, List.of(file.toFile())));
          Event.fireEvent(
              stage.getScene().getRoot(),
              new DragEvent(
                  DragEvent.DRAG_DROPPED, board, 0, 0, 0, 0, TransferMode.COPY, null, null, null));
        });

    Fx.await("the dropped file", () -> stage.getTitle().startsWith("dropped.png"));
  }

  @Test
  void pickedColoursSegmentWithoutStrokes() throws IOException {
    BufferedImage picture = ImageIO.read(openThreeRegions().toFile());
    choose("#method", "Picked colours");
    stroke(20, 20, 20, 20);
    keys(KeyCode.DIGIT2);
    stroke(120, 20, 120, 20);
    keys(KeyCode.N);
    stroke(180, 80, 180, 80);

    assertThat(content().costs().colors().rgbById())
        .containsEntry(3, picture.getRGB(180, 80) & 0xFFFFFF);
    assertThat(content().seeds().usedCount()).isZero();
    assertThat(agreement(answer().labels()::idAt, region -> region)).isGreaterThan(0.995);
  }

  @Test
  void clustersRunFromDarkToBrightAndFollowBiasAndSmoothness() throws IOException {
    openThreeRegions();
    click("#add-label");
    choose("#method", "Automatic clusters");
    assertThat(agreement(answer().labels()::idAt, region -> 4 - region)).isGreaterThan(0.995);

    enter("#mu", "0,25");
    enter("#bias", "100");

    assertThat(answer().job().settings().costs().mu()).isEqualTo(0.25);
    assertThat(agreement(answer().labels()::idAt, region -> 3)).isEqualTo(1);
  }

  @Test
  void importedProbabilitiesAreRecognisedAndCanBeReadAsCostsInstead() throws IOException {
    openThreeRegions();
    dialogs.willChoose(
        stack(
            folder.resolve("p.tif"),
            3,
            1,
            1,
            (x, y, plane) -> regionAt(x, y) == plane + 1 ? 0.8f : 0.1f));
    choose("#method", "Costs from a file");
    assertThat(agreement(answer().labels()::idAt, region -> region)).isGreaterThan(0.995);

    click("Holds probabilities");

    assertThat(agreement(answer().labels()::idAt, region -> region)).isLessThan(0.005);
  }

  @Test
  void strokesOnOneSliceLabelAStack() {
    open(stack(folder.resolve("stack.tif"), 1, 5, 1, (x, y, z) -> x < 100 ? 1000 : 3000));
    hover(onScreen(50, 50));
    wheel(-1);
    find("Slice 4 of 5");
    keys(KeyCode.PAGE_DOWN);

    LabelMap labels = paintBothSides().labels();

    find("Strokes on 5");
    assertThat(agreement(labels::idAt, region -> Math.min(region, 2))).isGreaterThan(0.99);
    click("#slice");
    find("Slice 3 of 5");
  }

  @Test
  void everyExportIsWrittenUnderThePresentNames() throws IOException {
    openThreeRegions();
    Segmentation result = paintBothSides();
    keys(KeyCode.F2);
    type("Sky");
    keys(KeyCode.ENTER);
    assertThat(answer()).as("a new name needs no new run").isSameAs(result);

    for (Export export : EnumSet.complementOf(EnumSet.of(Export.MESH))) {
      Path target =
          folder.resolve(export.defaultName("regions", Path.of("in.png"), result.labels().grid()));
      dialogs.willChoose(target);
      choose(
          "#export", export.title() + (export == Export.CUTOUT ? " of the selected label…" : "…"));
      awaitNotice("Exported " + target.getFileName());
      assertThat(export.files(target, result.labels().grid(), content().labels()))
          .allMatch(Files::isRegularFile);
    }

    assertThat(Files.readString(folder.resolve("regions-measurements.csv"))).contains("Sky");
    int exported = ImageIO.read(folder.resolve("regions-overlay.png").toFile()).getRGB(10, 150);
    awaitColor(10, 150, rgb -> rgb == (exported & 0xFFFFFF));
  }

  @Test
  void anExportWithLiveOffIsForThePresentSeeds() throws IOException {
    openThreeRegions();
    paintBothSides();
    keys(KeyCode.L);
    keys(KeyCode.E);
    enter("#brush-size", "30");
    stroke(150, 53, 200, 100);
    enter("#brush-size", "4");
    keys(KeyCode.N);
    stroke(170, 70, 190, 90);
    assertThat(text("#status")).isEqualTo("Out of date");

    assertThat(agreement(idsOf(exportLabels()), region -> region == 2 ? 0 : region))
        .isGreaterThan(0.99);
  }

  @Test
  void anExportNeverReplacesTheImage() throws IOException {
    Path image = openThreeRegions();
    byte[] before = Files.readAllBytes(image);
    paintBothSides();
    dialogs.willChoose(image);
    keys(KeyCode.SHORTCUT, KeyCode.E);

    assertThat(dialogText()).contains("Cannot export", "regions.png", "choose another name");
    assertThat(image).hasBinaryContent(before);
  }

  @Test
  void aFileThatIsNoImageGivesADialogWithTheCause() throws IOException {
    dialogs.willChoose(Files.writeString(folder.resolve("notes.png"), "not an image"));
    click("#welcome-open");

    assertThat(dialogText()).contains("Cannot open notes.png").doesNotContain("Exception");
    reply("Close");
    openThreeRegions();
  }

  private Path exportLabels() {
    Path file = folder.resolve("labels.png");
    dialogs.willChoose(file);
    keys(KeyCode.SHORTCUT, KeyCode.E);
    awaitNotice("Exported labels.png");
    return file;
  }

  private static IntUnaryOperator idsOf(Path file) throws IOException {
    int[] ids = samples(file);
    return index -> ids[index];
  }

  private int[] chartPixels() {
    javafx.scene.image.Image chart =
        ((ImageView) stage.getScene().lookup("#chart .image-view")).getImage();
    if (chart == null) {
      return new int[0];
    }
    int width = (int) chart.getWidth();
    int[] argb = new int[width * (int) chart.getHeight()];
    chart
        .getPixelReader()
        .getPixels(
            0, 0, width, argb.length / width, PixelFormat.getIntArgbPreInstance(), argb, 0, width);
    return argb;
  }
}
