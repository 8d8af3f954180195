package org.pottsflow.gui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.TextArea;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.pottsflow.cli.Cli;
import org.pottsflow.cli.CsvRows;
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
