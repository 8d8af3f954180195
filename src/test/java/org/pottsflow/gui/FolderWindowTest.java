package org.pottsflow.gui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.ListView;
import javafx.scene.control.TextArea;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.pottsflow.cli.Cli;
import org.pottsflow.cli.CsvRows;
import org.pottsflow.cost.pixel.ClusterSource;
import org.pottsflow.gui.control.DataTable;
import org.pottsflow.gui.document.OpenImage;
import org.pottsflow.image.Label;

class FolderWindowTest extends WindowFixture {
  private Path images;

  @BeforeEach
  void writeImages() throws IOException {
    images = Files.createDirectory(folder.resolve("images"));
    for (String name : List.of("a", "b", "d")) {
      TestImages.threeRegions(images.resolve(name + ".png"), name.charAt(0));
    }
  }

  @Test
  void aCorrectionOnOneImageHelpsTheOthersAndTheFolderRunsAsBatchDoes() throws IOException {
    openFolder();
    paintTwoImages();
    keys(KeyCode.RIGHT);
    awaitPage("Image 3 of 3");
    byte[] shown = answer().labels().slots();
    assertThat(TestImages.agreement(answer().labels()::idAt, region -> region)).isGreaterThan(0.98);
    click("a.png");
    awaitPage("Image 1 of 3");
    assertThat(content().seeds().usedCount()).isEqualTo(2);

    Path out = apply("out");
    find("3 files segmented, with 6 objects");
    assertThat(Fx.get(((DataTable) findTable()).getItems()::size)).isEqualTo(6);
    reply("Close");
    assertThat(TestImages.samples(out.resolve("d.png")))
        .isEqualTo(
            IntStream.range(0, shown.length).map(i -> shown[i] == 2 ? 0 : shown[i]).toArray());

    Path command = folder.resolve("command");
    Cli.run(
            "batch",
            images,
            "--example",
            save(folder.resolve("work.pottsflow")),
            "--objects",
            "--measurements",
            "--instances",
            "-o",
            command)
        .assertSucceeded();
    for (String name :
        List.of("a.png", "b.png", "d.png", "instances/b.tif", "objects.csv", "measurements.csv")) {
      assertThat(out.resolve(name)).hasSameBinaryContentAs(command.resolve(name));
    }
    apply("out");
    assertThat(dialogText()).contains("Replace the earlier results?");
    reply("Cancel");
  }

  @Test
  void rawImagesAreKeptUnlessTheUserInsistsAndSubFoldersAreReportedAndResumed() throws IOException {
    Path raw =
        TestImages.threeRegions(Files.createDirectory(folder.resolve("out")).resolve("b.png"));
    byte[] before = Files.readAllBytes(raw);
    TestImages.threeRegions(Files.createDirectory(images.resolve("more")).resolve("e.png"));
    openFolder();
    Fx.run(() -> workspace.document().edit("Method", now -> now.withSource(new ClusterSource())));
    click("#apply-to-folder");
    choose("Report of each run", "Also segment the images in sub-folders");
    dialogs.willChoose(raw.getParent());
    reply("Choose Folder…");
    assertThat(dialogText()).contains("not PottsFlow's results", "b.png").doesNotContain("--");
    Node question = find(".dialog-pane");
    keys(KeyCode.ENTER);
    Fx.await(
        "the question closes",
        () -> question.getScene() == null || !question.getScene().getWindow().isShowing());
    assertThat(raw.getParent().toFile().list()).containsExactly("b.png");
    assertThat(raw).hasBinaryContent(before);

    Path out = apply("out");
    reply("Replace Them");
    findTable();
    reply("Close");
    Files.delete(out.resolve("report/more/e.json"));
    apply("out");
    reply("Resume");
    findTable();
    assertThat(dialogText()).startsWith("1 file segmented and 3 kept");
    assertThat(out.resolve("report/more/e.json")).exists();
  }

  @Test
  void theChosenSeriesIsTakenFromEveryFile() throws IOException {
    Path arrays = Files.createDirectory(folder.resolve("arrays"));
    for (String name : List.of("a.h5", "b.h5")) {
      Files.copy(
          Path.of("src/test/resources/org/pottsflow/io/image/fixtures/two-arrays.h5"),
          arrays.resolve(name));
    }
    dialogs.willChoose(arrays);
    click("#open-folder");
    ListView<?> series = (ListView<?>) find("#series");
    Fx.run(() -> series.getSelectionModel().select(1));
    reply("Open");
    awaitPage("Image 1 of 2");
    Fx.run(() -> workspace.document().edit("Method", now -> now.withSource(new ClusterSource())));
    click("b.h5");
    awaitPage("Image 2 of 2");
    Path out = apply("out");
    findTable();
    reply("Close");

    Path project = save(folder.resolve("work.pottsflow"));
    Cli.run("batch", arrays, "--example", project, "--objects", "-o", folder.resolve("saved"))
        .assertSucceeded();
    Cli.run(
            "batch",
            arrays,
            "--series",
            2,
            "--clusters",
            2,
            "--background",
            2,
            "--objects",
            "-o",
            folder.resolve("flags"))
        .assertSucceeded();
    assertThat(out.resolve("objects.csv"))
        .hasSameBinaryContentAs(folder.resolve("saved/objects.csv"));
    assertThat(CsvRows.read(out.resolve("objects.csv")).numbers("mean_1"))
        .isEqualTo(CsvRows.read(folder.resolve("flags/objects.csv")).numbers("mean_1"));
  }

  @Test
  void anImageThatCannotBeReadIsNamedAndPassed() throws IOException {
    Files.writeString(images.resolve("c.png"), "no picture");
    openFolder();
    paintTwoImages();
    keys(KeyCode.RIGHT);
    assertThat(dialogText()).contains("Cannot open c.png");
    reply("Close");
    keys(KeyCode.RIGHT);
    awaitPage("Image 4 of 4");
    apply("out");
    find("3 files segmented, with 6 objects; 1 failed");
    assertThat(Fx.get(() -> ((TextArea) robot.lookup("#batch-notes").query()).getText()))
        .startsWith("c.png: ");
    assertThat(Fx.get(() -> robot.lookup("#failed-files").queryLabeled().getText()))
        .isEqualTo("Failed: c.png");
    assertThat(Fx.get(() -> robot.lookup(".dialog-pane").query().minHeight(-1)))
        .as("the height to which a window manager may shrink the dialog")
        .isGreaterThan(400);
    reply("Close");
  }

  @Test
  void cancelKeepsTheFinishedImagesAndATableOfThoseAlone() throws IOException {
    for (int copy = 0; copy < 400; copy++) {
      Files.copy(images.resolve("d.png"), images.resolve("e" + copy + ".png"));
    }
    openFolder();
    paintBothSides();
    Path out = apply("out");
    find("#progress");
    Fx.await("a first result", () -> Files.exists(out.resolve("a.png")));
    reply("Cancel");
    findTable();
    assertThat(dialogText()).startsWith("Cancelled: ");
    reply("Close");
    try (Stream<Path> files = Files.list(out)) {
      assertThat(
              files
                  .map(file -> file.getFileName().toString())
                  .filter(name -> name.endsWith(".png") || name.endsWith(".tmp")))
          .hasSizeBetween(1, 400)
          .hasSameElementsAs(CsvRows.read(out.resolve("objects.csv")).texts("\uFEFFimage"));
    }
  }

  @Test
  void aProjectKeepsEachImagesStrokesThroughADeletedLabelAndAMovedFolder() throws IOException {
    openFolder();
    paintTwoImages();
    keys(KeyCode.DIGIT1);
    choose("_Edit", "Delete Label");
    Path project = save(folder.resolve("work.pottsflow"));
    closeDocument();
    Path moved = Files.move(images, folder.resolve("moved"));

    dialogs.willChoose(project);
    keys(KeyCode.SHORTCUT, KeyCode.O);
    assertThat(dialogText()).contains("image is missing", "b.png");
    dialogs.willChoose(moved.resolve("b.png"));
    reply("Locate…");
    awaitPage("Image 2 of 3");
    keys(KeyCode.LEFT);
    awaitPage("Image 1 of 3");
    assertThat(answer().job().seeds().usedLabels())
        .extracting(Label::name)
        .containsExactly("Background");
    assertThat(answer().labels().idAt(80 * TestImages.WIDTH + 180)).isEqualTo(3);

    save(project);
    closeDocument();
    Files.delete(moved.resolve("b.png"));
    Cli.run("segment", project, "-o", folder.resolve("labels.png"))
        .assertRefused("b.png", "painted image is missing");
    dialogs.willChoose(project);
    keys(KeyCode.SHORTCUT, KeyCode.O);
    reply("Drop Its Strokes");
    awaitPage("Image 1 of 2");
    assertThat(content().pages().all()).hasSize(1);
  }

  private void openFolder() {
    OpenImage before = content().image();
    dialogs.willChoose(images);
    click("#open-folder");
    awaitImageOtherThan(before);
    find("a.png");
  }

  /** Both sides on the first image, and the disc as a third label on the second. */
  private void paintTwoImages() {
    stroke(30, 30, 60, 130);
    keys(KeyCode.DIGIT2);
    stroke(125, 30, 125, 130);
    keys(KeyCode.SHORTCUT, KeyCode.RIGHT);
    Fx.await(
        "the second image",
        () -> workspace.document().get().image().link().fileName().equals("b.png"));
    keys(KeyCode.N);
    stroke(165, 75, 195, 85);
  }

  private Path apply(String name) {
    click("#apply-to-folder");
    dialogs.willChoose(folder.resolve(name));
    reply("Choose Folder…");
    return folder.resolve(name);
  }

  private Node findTable() {
    return find("#label-results");
  }
}
