package org.pottsflow.io.seeds;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pottsflow.filter.Fields;
import org.pottsflow.image.Argb;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.ImportedSeeds;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.AnyFiles;
import org.pottsflow.notice.Notice;
import org.pottsflow.notice.Remedy;

/**
 * Seeds in the conventions of other tools. The left stroke is at x = 10 and the right one at x =
 * 50.
 */
class SeedConventionsTest {
  private static final Grid GRID = new Grid(60, 40);

  @TempDir Path folder;
  private final List<Notice> warnings = new ArrayList<>();

  /** 1 and 2 on the strokes, and 0 elsewhere. */
  private static int strokeAt(int x, int y) {
    return y < 5 || y > 34 ? 0 : Math.abs(x - 10) < 3 ? 1 : Math.abs(x - 50) < 3 ? 2 : 0;
  }

  private Path picture(int type, IntBinaryOperator value) throws IOException {
    BufferedImage picture = new BufferedImage(GRID.width(), GRID.height(), type);
    for (int i = 0; i < GRID.size(); i++) {
      int x = i % GRID.width();
      int y = i / GRID.width();
      if (type == BufferedImage.TYPE_INT_RGB) {
        picture.setRGB(x, y, value.applyAsInt(x, y));
      } else {
        picture.getRaster().setSample(x, y, 0, value.applyAsInt(x, y));
      }
    }
    Path file = Files.createTempFile(folder, "", ".png");
    AnyFiles.writePicture(picture, "png", file);
    return file;
  }

  private ImportedSeeds read(Path file, Image image, Integer... unlabelled) {
    return new SeedFile(file).read(SeedRequest.of(image, Set.of(unlabelled), warnings::add));
  }

  private ImportedSeeds read(Path file, Integer... unlabelled) {
    return read(file, Image.of(GRID, 8, Fields.filled(GRID.size(), 77)), unlabelled);
  }

  private static void assertStrokes(ImportedSeeds seeds, int left, int right) {
    assertThat(seeds.map().labels()).hasSize(2);
    assertThat(IntStream.range(0, GRID.size()).map(seeds.map()::idAt).toArray())
        .isEqualTo(
            IntStream.range(0, GRID.size())
                .map(i -> new int[] {0, left, right}[strokeAt(i % 60, i / 60)])
                .toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "TYPE_BYTE_GRAY, 128, 255, 0, 128", "TYPE_BYTE_GRAY, 255, 1, 0, 255",
        "TYPE_BYTE_GRAY, 0, 255, 128, 128",
    "TYPE_USHORT_GRAY, 255, 1, 2, 2", "TYPE_USHORT_GRAY, 65535, 300, 2, 2",
        "TYPE_BYTE_INDEXED, 255, 7, 0, 255"
  })
  void theValueBetweenTheStrokesIsNoSeed(String type, int ground, int left, int right, int rightId)
      throws Exception {
    ImportedSeeds seeds =
        read(
            picture(
                BufferedImage.class.getField(type).getInt(null),
                (x, y) -> new int[] {ground, left, right}[strokeAt(x, y)]));
    assertStrokes(seeds, left, rightId);
    assertThat(seeds.zeroId()).isEqualTo(right == 0 ? rightId : 0);
    assertThat(warnings).hasSize(right == 0 ? 1 : 0);
  }

  @Test
  void aTrimapsGreyIsNoSeedWhicheverPartIsLargest() throws IOException {
    for (int band : new int[] {5, 27, 50}) {
      LabelMap seeds =
          read(picture(
                  BufferedImage.TYPE_BYTE_GRAY, (x, y) -> x < band ? 0 : x < band + 4 ? 128 : 255))
              .map();
      assertThat(List.of(seeds.idAt(0), seeds.idAt(band), seeds.idAt(59)))
          .containsExactly(128, 0, 255);
    }
  }

  @Test
  void aGrabCutMaskNamesTheFlagAndIsRightWithIt() throws IOException {
    Path mask =
        picture(
            BufferedImage.TYPE_BYTE_GRAY,
            (x, y) -> new int[] {x < 30 ? 3 : 2, 1, 0}[strokeAt(x, y)]);
    read(mask);
    assertThat(warnings).singleElement().returns(Remedy.NAME_UNLABELLED, Notice::remedy);
    assertStrokes(read(mask, 2, 3), 1, 2);
    assertThat(warnings).hasSize(1);
  }

  @Test
  void strokesOnACopyAreWhatDiffersFromTheImage() throws IOException {
    int[] photo =
        new Random(1).ints(GRID.size()).map(bits -> 0x404040 + (bits & 0x3F3F3F)).toArray();
    Image image = AnyFiles.read(picture(BufferedImage.TYPE_INT_RGB, (x, y) -> photo[y * 60 + x]));
    assertStrokes(
        read(
            picture(
                BufferedImage.TYPE_INT_RGB,
                (x, y) -> new int[] {photo[y * 60 + x], 0xFF0000, 0xFFFFFF}[strokeAt(x, y)]),
            image),
        1,
        9);
  }

  @Test
  void strokesOnAStretchedCopyOfADeepImageAreItsColouredPixels() throws IOException {
    int[] values = new Random(1).ints(GRID.size(), 1000, 3000).toArray();
    Image image =
        AnyFiles.read(picture(BufferedImage.TYPE_USHORT_GRAY, (x, y) -> values[y * 60 + x]));
    assertStrokes(
        read(
            picture(
                BufferedImage.TYPE_INT_RGB,
                (x, y) ->
                    new int[] {(values[y * 60 + x] - 1000) / 8 * 0x010101, 0xFFFF00, 0x0000FF}
                        [strokeAt(x, y)]),
            image),
        4,
        3);
  }

  @Test
  void aBlackLayerIsNoCopyOfAMostlyBlackImage() throws IOException {
    Image image =
        AnyFiles.read(picture(BufferedImage.TYPE_BYTE_GRAY, (x, y) -> x > 20 && x < 35 ? 200 : 0));
    assertStrokes(
        read(
            picture(
                BufferedImage.TYPE_INT_RGB,
                (x, y) -> new int[] {0, 0xFF0000, 0x0000FF}[strokeAt(x, y)]),
            image),
        1,
        3);
  }

  @Test
  void theSoftEdgesOfStrokesOnACopyAreNoLabels() throws IOException {
    int[] photo =
        new Random(1).ints(GRID.size()).map(bits -> 0x606060 + (bits & 0x0F0F0F)).toArray();
    Image image = AnyFiles.read(picture(BufferedImage.TYPE_INT_RGB, (x, y) -> photo[y * 60 + x]));
    Path painted =
        picture(
            BufferedImage.TYPE_INT_RGB,
            (x, y) -> {
              double cover = Math.max(0, Math.min(1, 1.5 - Math.abs(x % 40 - 10) / 4.0));
              int brush = x < 30 ? 0xFF0000 : 0x0000FF;
              return IntStream.range(0, 3)
                  .map(
                      c ->
                          (int)
                                  Math.round(
                                      cover * Argb.component(brush, c)
                                          + (1 - cover) * Argb.component(photo[y * 60 + x], c))
                              << Argb.shift(c))
                  .sum();
            });
    LabelMap seeds = read(painted, image).map();
    assertThat(seeds.labels()).extracting(Label::id).containsExactly(1, 3);
    assertThat(seeds.counts()).containsOnly(5 * 40);
  }
}
