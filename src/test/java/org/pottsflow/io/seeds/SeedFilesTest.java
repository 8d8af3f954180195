package org.pottsflow.io.seeds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pottsflow.image.Grid;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.AnyFiles;
import org.pottsflow.io.export.LabelFiles;
import org.pottsflow.io.image.Patterns;

class SeedFilesTest {
  private static final Grid GRID = new Grid(40, 30);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "png, 10, 0, 7, 255",
    "png, 11, 0, 300, 65535",
    "png, 1, 0, 1, 2",
    "bmp, 10, 0, 128, 255",
    "png, 10, 255, 1, 2"
  })
  void greyValuesAreIds(String format, int type, int background, int first, int second)
      throws IOException {
    BufferedImage picture = new BufferedImage(40, 30, type);
    for (int i = 0; i < GRID.size(); i++) {
      int value = i == 5 ? first : i == 6 ? second : background;
      picture.getRaster().setPixel(i % 40, i / 40, new int[] {value, value, value});
    }
    LabelMap seeds = read(picture, format);
    assertThat(seeds.labels()).containsExactly(Label.of(first), Label.of(second));
    assertThat(seeds.counts()).containsExactly(1, 1);
    assertThat(seeds.idAt(6)).isEqualTo(second);
  }

  @Test
  void paletteIndicesAreIdsAndKeepTheirColours() throws IOException {
    LabelMap seeds = read(indexed(0, 0x000000, 0xFFFFCF, 0x123456, 0xDB0000), "png");
    assertThat(seeds.labels())
        .containsExactly(
            Label.of(1).withRgb(0xFFFFCF),
            Label.of(2).withRgb(0x123456),
            Label.of(3).withRgb(0xDB0000));
  }

  @Test
  void strokesOnWhiteThatWereSavedWithAPaletteAreStrokes() throws IOException {
    LabelMap seeds = read(indexed(2, 0x0000FF, 0xFF0000, 0xFFFFFF), "png");
    assertThat(List.of(seeds.idAt(0), seeds.idAt(1), seeds.idAt(2))).containsExactly(3, 1, 0);
  }

  @Test
  void aGifGivesItsGreyLevelsAndNotTheirPlacesInThePalette() throws IOException {
    LabelMap seeds = read(indexed(0, 0x000000, 0x070707, 0xC8C8C8), "gif");
    assertThat(seeds.labels()).extracting(Label::id).containsExactly(7, 200);
  }

  @Test
  void ourOwnFilesComeBackWithTheirIdsNamesAndColours() throws IOException {
    Random random = new Random(4);
    for (int round = 0; round < 24; round++) {
      int largest = List.of(255, 65535, Integer.MAX_VALUE).get(round % 3);
      boolean png = round % 2 == 0 && largest <= 65535;
      Grid grid = new Grid(40, 30, png ? 1 : 3, Spacing.PIXELS);
      List<Label> labels =
          random
              .ints(1, largest)
              .distinct()
              .limit(2 + random.nextInt(63))
              .sorted()
              .mapToObj(id -> new Label(id, " =Kern \\user, groß " + id, random.nextInt(1 << 24)))
              .toList();
      byte[] slots = new byte[grid.size()];
      for (int i = 0; i < slots.length; i++) {
        slots[i] =
            (byte)
                (i < labels.size()
                    ? i + 1
                    : random.nextInt(3) == 0 ? random.nextInt(labels.size() + 1) : 0);
      }
      Path file = folder.resolve(png ? "own.png" : "own.tif");
      LabelFiles.write(new LabelMap(grid, labels, slots), file);
      LabelMap back = new SeedFile(file).read(grid);
      assertThat(back.labels()).isEqualTo(labels);
      assertThat(back.slots()).isEqualTo(slots);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "grey.jpg, 1, lossy",
    "f4.tif, 1, whole numbers",
    "i2.tif, 1, whole numbers",
    "u2.tif, 1, more than 64",
    "rgb.png, 1, more than 64",
    "predicted.webp, 1, layer of their own",
    "fourth-channel.tif, 1, 4 channels",
    "animation.gif, 1, 2 frames",
    "grey.png, 3, 'are 19 x 18, but the image is 19 x 18 x 3'"
  })
  void whatCannotBeSeedsIsRefusedWithItsCause(String name, int depth, String cause) {
    assertThatThrownBy(
            () ->
                new SeedFile(Patterns.fixture(name)).read(new Grid(19, 18, depth, Spacing.PIXELS)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(name)
        .hasMessageContaining(cause);
  }

  /** Pixel i has index i, and all the others have the background's. */
  private static BufferedImage indexed(int background, int... colors) {
    IndexColorModel palette =
        new IndexColorModel(8, colors.length, colors, 0, false, -1, DataBuffer.TYPE_BYTE);
    BufferedImage picture = new BufferedImage(40, 30, BufferedImage.TYPE_BYTE_INDEXED, palette);
    for (int i = 0; i < GRID.size(); i++) {
      picture.getRaster().setSample(i % 40, i / 40, 0, i < colors.length ? i : background);
    }
    return picture;
  }

  private LabelMap read(BufferedImage picture, String format) throws IOException {
    Path file = folder.resolve("seeds");
    AnyFiles.writePicture(picture, format, file);
    return new SeedFile(file).read(GRID);
  }
}
