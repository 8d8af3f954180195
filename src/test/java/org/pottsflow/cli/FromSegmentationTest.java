package org.pottsflow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A finished segmentation that nobody touches comes back as it was. */
class FromSegmentationTest {
  private static final Tiffs FLAT = new Tiffs(40, 24);

  @TempDir private Path folder;

  /** Squares of four by four that touch, with gaps in their numbers, above an empty strip. */
  private static int squares(int x, int y, int plane) {
    return y < 8 ? 100 * plane + 7 + 3 * (y / 4 * 10 + x / 4) : 0;
  }

  private Path file(String name) {
    return folder.resolve(name);
  }

  private Cli segment(Tiffs size, Object... flags) throws IOException {
    Object[] start = {
      "segment", size.picture(file("image.tif"), (x, y, k) -> x / 20), "-o", file("out.tif")
    };
    return Cli.run(Stream.of(start, flags).flatMap(Arrays::stream).toArray());
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "5, 1", "1, 3", "2, 3"})
  void raggedLabelsKeepTheirIds(int slices, int frames) throws IOException {
    Tiffs size = new Tiffs(40, 24, slices, frames);
    int[] ids = {0, 2, 254, 300};
    Tiffs.Values ragged = (x, y, k) -> ids[new Random(x + 40L * y + 999L * k).nextInt(97) % 4];

    segment(size, "--from-labels", size.write(file("mask.tif"), ragged), "--frame", "all")
        .assertSucceeded();

    size.assertHolds(file("out.tif"), ragged);
  }

  @Test
  void labelsAreMeasured() throws IOException {
    Path mask = FLAT.write(file("mask.tif"), (x, y, k) -> y > 2 ? 0 : x < 5 || x > 37 ? 9 : 0);

    segment(FLAT, "--from-labels", mask, "--objects", file("o.csv"), "--report", file("r.json"))
        .assertSucceeded();

    CsvRows objects = CsvRows.read(file("o.csv"));
    assertThat(objects.rows()).map(row -> row.get(0)).containsExactly("9", "9");
    assertThat(objects.texts("pixels")).containsExactly("15", "6");
    assertThat(objects.rows().get(0).isMapped("done")).isFalse();
    assertThat(file("r.json")).content().containsPattern("\"costs\": ?\"segmentation\"");
  }

  @Test
  void aLabelFileKeepsItsNames() throws IOException {
    Path labels = FirstRelease.file("labels.tif");

    Cli.run(
            "segment",
            FirstRelease.file("grey.png"),
            "--from-labels",
            labels,
            "--measurements",
            file("m.csv"),
            "-o",
            file("out.tif"))
        .assertSucceeded();

    CsvRows table = CsvRows.read(file("m.csv"));
    assertThat(table.rows().stream().map(row -> row.get("name")))
        .containsExactly("Zellkern ä", "Medium, \"clear\"");
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "3, 1", "1, 3"})
  void touchingObjectsKeepTheirNumbers(int slices, int frames) throws IOException {
    Tiffs size = new Tiffs(40, 24, slices, frames);
    Path mask = size.write(file("mask.tif"), FromSegmentationTest::squares);

    segment(
            size,
            "--from-instances",
            mask,
            "--frame",
            "all",
            "--instances",
            file("ids.tif"),
            "--objects",
            file("o.csv"))
        .assertSucceeded();

    size.assertHolds(file("ids.tif"), FromSegmentationTest::squares);
    size.assertHolds(file("out.tif"), (x, y, k) -> y < 8 ? 1 : 0);
    CsvRows objects = CsvRows.read(file("o.csv"));
    assertThat(objects.texts("object"))
        .isEqualTo(
            Arrays.stream(size.array(FromSegmentationTest::squares))
                .filter(id -> id > 0)
                .distinct()
                .sorted()
                .mapToObj(String::valueOf)
                .toList());
    assertThat(objects.texts(slices > 1 ? "voxels" : "pixels")).containsOnly("16");
  }

  @ParameterizedTest
  @CsvSource({"20, 15", "330, 200"})
  void thereMayBeAnyNumberOfObjects(int width, int height) throws IOException {
    Tiffs size = new Tiffs(width, height);
    Tiffs.Values backwards = (x, y, k) -> width * height - x - width * y;

    segment(
            size,
            "--from-instances",
            size.write(file("mask.tif"), backwards),
            "--instances",
            file("ids.tif"),
            "--measurements",
            file("m.csv"))
        .assertSucceeded();

    size.assertHolds(file("ids.tif"), backwards);
    assertThat(CsvRows.read(file("m.csv")).numbers("objects")).contains(1.0 * width * height);
  }

  @Test
  void anObjectInTwoPiecesIsOneRow() throws IOException {
    Path mask = FLAT.write(file("mask.tif"), (x, y, k) -> y == 0 && x % 20 < 3 ? 12 : 0);

    segment(FLAT, "--from-instances", mask, "--objects", file("o.csv")).assertSucceeded();

    CsvRows objects = CsvRows.read(file("o.csv"));
    assertThat(objects.texts("object")).containsExactly("12");
    assertThat(objects.texts("pixels")).containsExactly("6");
  }

  @ParameterizedTest
  @CsvSource({"--rois, outlines.zip", "--geojson, outlines.geojson"})
  void outlinesComeBackWithTheirNumbersAndIds(String flag, String name) throws IOException {
    Path mask = FLAT.write(file("mask.tif"), FromSegmentationTest::squares);
    segment(FLAT, "--from-instances", mask, flag, file(name)).assertSucceeded();
    segment(FLAT, "--from-instances", file(name), "--instances", file("ids.tif")).assertSucceeded();
    FLAT.assertHolds(file("ids.tif"), FromSegmentationTest::squares);

    Tiffs.Values ring = (x, y, k) -> x > 20 ? 0 : Math.hypot(x - 9, y - 9) < 5 ? 3 : 8;
    segment(FLAT, "--from-labels", FLAT.write(mask, ring), flag, file(name)).assertSucceeded();
    segment(FLAT, "--from-labels", file(name)).assertSucceeded();
    FLAT.assertHolds(file("out.tif"), ring);
  }

  @Test
  void aProjectKeepsTheNumbers() throws IOException {
    Path mask = FLAT.write(file("mask.tif"), FromSegmentationTest::squares);
    segment(FLAT, "--from-instances", mask, "--save-project", file("p.pottsflow"))
        .assertSucceeded();
    Files.delete(mask);

    Cli.run(
            "segment",
            file("p.pottsflow"),
            "--solve",
            "--instances",
            file("ids.tif"),
            "-o",
            file("again.tif"))
        .assertSucceeded();

    FLAT.assertHolds(file("ids.tif"), FromSegmentationTest::squares);
  }

  @Test
  void eachImageOfAFolderGetsItsOwnMask() throws IOException {
    for (int n : new int[] {0, 1}) {
      FLAT.picture(file("images/" + n + ".tif"), (x, y, k) -> x / 20);
      FLAT.write(file("masks/" + n + "_mask.tif"), (x, y, k) -> squares(x, y + 4 * n, 0));
    }

    Cli.run(
            "batch",
            file("images"),
            "--from-instances",
            file("masks"),
            "--instances",
            "--objects",
            "-o",
            file("out"))
        .assertSucceeded();

    FLAT.assertHolds(file("out/instances/0.tif"), FromSegmentationTest::squares);
    FLAT.assertHolds(file("out/instances/1.tif"), (x, y, k) -> squares(x, y + 4, 0));
    assertThat(CsvRows.read(file("out/objects.csv")).texts("object"))
        .isEqualTo(
            IntStream.concat(IntStream.range(0, 20), IntStream.range(10, 20))
                .mapToObj(k -> String.valueOf(7 + 3 * k))
                .toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"--from-labels", "--from-instances"})
  void aFileThatDoesNotFitIsRefusedByName(String flag) throws IOException {
    Path small = new Tiffs(9, 7).write(file("small.tif"), (x, y, k) -> x % 2);
    Path fine = FLAT.write(file("fine.tif"), (x, y, k) -> x % 2);

    segment(FLAT, flag, small).assertRefused("small.tif", "pixels");
    segment(FLAT, flag, file("gone.tif")).assertRefused("gone.tif");
    segment(FLAT, flag, Files.writeString(file("text.tif"), "no image")).assertRefused("text.tif");
    segment(FLAT, flag, fine, "--clusters", 2).assertRefused(flag, "--clusters");
    segment(new Tiffs(40, 24, 1, 3), flag, fine, "--frame", "all")
        .assertRefused("fine.tif", "time points");
    assertThat(file("out.tif")).doesNotExist();
  }

  @Test
  void tooManyLabelsPointToTheOtherFlag() throws IOException {
    segment(FLAT, "--from-labels", FLAT.write(file("mask.tif"), (x, y, k) -> x + 40 * y))
        .assertRefused("mask.tif", "--from-instances");
  }

  @Test
  void theMaskIsNeverOverwritten() throws IOException {
    Path mask = FLAT.write(file("out.tif"), (x, y, k) -> x % 2);

    segment(FLAT, "--from-labels", mask).assertRefused("out.tif");
    segment(FLAT, "--clusters", 2, "--touch-ups", mask).assertRefused("out.tif");
  }
}
