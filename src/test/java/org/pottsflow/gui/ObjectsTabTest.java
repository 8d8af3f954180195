package org.pottsflow.gui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import javafx.geometry.Point2D;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.pottsflow.cli.Cli;
import org.pottsflow.cli.CsvRows;
import org.pottsflow.gui.control.DataTable;
import org.pottsflow.image.Argb;

class ObjectsTabTest extends WindowFixture {
  /** Two discs that touch, a ring, and a speck; in reading order, the objects 1, 2 and 3. */
  private static boolean isBright(int x, int y) {
    double ring = Math.hypot(x - 180, y - 70);
    return Math.hypot(Math.abs(x - 70) - 22, y - 50) < 25
        || (ring < 25 && ring > 8)
        || Math.hypot(x - 120, y - 130) < 7;
  }

  @BeforeEach
  void paintAndShowTheObjects() {
    Random random = new Random(1);
    open(
        TestImages.stack(
            folder.resolve("discs.tif"),
            1,
            1,
            1,
            (x, y, plane) -> (isBright(x, y) ? 200 : 40) + random.nextInt(8)));
    choose("#method", "Similar appearance");
    stroke(40, 50, 55, 50);
    keys(KeyCode.DIGIT2);
    stroke(20, 105, 220, 105);
    click("#objects-tab");
    awaitPage("3 objects");
  }

  @Test
  void theCountFollowsTheSettingsAndEachStrokeAndEachObjectHasItsColour() {
    click("#split");
    click("#fill-holes");
    find("4 objects");
    assertThat(cell("area", 2)).isCloseTo(Math.PI * 25 * 25, within(60.0));
    awaitColor(
        48,
        40,
        left ->
            Math.abs((left >> 16) - (left & 0xFF)) + Math.abs((left >> 8 & 0xFF) - (left & 0xFF))
                > 30);
    int[] left = new int[1];
    awaitColor(
        48,
        40,
        color -> {
          left[0] = color;
          return true;
        });
    awaitColor(92, 40, color -> Argb.distance(color, left[0]) > 40);
    enter("#min-size", "300");
    find("3 objects");

    keys(KeyCode.DIGIT1);
    enter("#brush-size", "24");
    stroke(30, 135, 50, 135);

    find("4 objects");
    assertThat(Fx.get(() -> table().getItems())).containsExactly(0, 1, 2, 3);
    find("#histogram");
  }

  @Test
  void aRowAndItsObjectFindEachOtherAlsoInASortedTable() {
    click("area");
    Fx.await("the smallest first", () -> table().getItems().equals(List.of(2, 1, 0)));
    stroke(180, 52, 180, 52);
    assertThat(Fx.get(() -> table().getSelectionModel().getSelectedIndex())).isEqualTo(1);

    Fx.run(() -> pane().zoom(12));
    // The number of the speck, which is otherwise also the size of the brush.
    enter("#brush-size", "9");
    click("3");
    assertThat(Fx.get(() -> table().chosen().get())).isEqualTo(2);
    assertThat(
            Fx.get(
                () ->
                    pane()
                        .transform()
                        .toImage(new Point2D(pane().getWidth() / 2, pane().getHeight() / 2))))
        .satisfies(
            middle -> assertThat(Math.hypot(middle.x() - 120.5, middle.y() - 130.5)).isLessThan(2));
  }

  @Test
  void cutsAndJoinsAreUndoneSavedAndExportedAsTheCommandWritesThem() throws IOException {
    keys(KeyCode.X);
    stroke(70, 20, 70, 48);
    awaitNotice("Nothing was cut: draw the line right across an object");
    stroke(70, 20, 70, 80);
    find("4 objects");
    keys(KeyCode.SHORTCUT, KeyCode.Z);
    find("3 objects");
    keys(KeyCode.SHORTCUT, KeyCode.Y);
    find("4 objects");
    click("#join");
    stroke(120, 130, 180, 88);
    find("3 objects");

    Path project = save(folder.resolve("work.pottsflow"));
    closeDocument();
    open(project);
    keys(KeyCode.O);
    find("3 objects");
    assertThat(cell("centroid_x", 0)).isCloseTo(48, within(1.5));
    Path exported = folder.resolve("window.csv");
    dialogs.willChoose(exported);
    choose("#export", "Object measurements…");
    awaitNotice("Exported window.csv");
    Cli.run(
            "segment",
            project,
            "--objects",
            folder.resolve("command.csv"),
            "-o",
            folder.resolve("labels.png"))
        .assertSucceeded();
    assertThat(exported).hasSameBinaryContentAs(folder.resolve("command.csv"));
    assertThat(CsvRows.read(exported).numbers("box_x").get(1)).isCloseTo(70, within(1.0));
  }

  private DataTable table() {
    return (DataTable) stage.getScene().lookup("#object-table");
  }

  private double cell(String heading, int row) {
    return Fx.get(
        () ->
            Double.parseDouble(
                table().getColumns().stream()
                    .filter(column -> column.getText().equals(heading))
                    .findFirst()
                    .orElseThrow()
                    .getCellData(row)
                    .toString()));
  }
}
