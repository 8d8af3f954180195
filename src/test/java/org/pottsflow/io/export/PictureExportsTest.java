package org.pottsflow.io.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ij.ImagePlus;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pottsflow.image.ColorData;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.AnyFiles;
import org.pottsflow.io.image.Patterns;
import org.pottsflow.render.Display;
import org.pottsflow.render.Overlay;
import org.pottsflow.render.OverlayRenderer;
import org.pottsflow.render.Viewport;

class PictureExportsTest {
  @TempDir Path folder;

  private Path written(Export export, String name, ExportSource source) {
    export.write(folder.resolve(name), source);
    return folder.resolve(name);
  }

  private static int[] samplesAt(BufferedImage image, int i) {
    return image.getRaster().getPixel(i % image.getWidth(), i / image.getWidth(), (int[]) null);
  }

  @ParameterizedTest
  @EnumSource
  void theOverlayIsWhatTheWindowShows(Overlay.Style style) throws IOException {
    Grid tall = new Grid(9, 150);
    Image image = Results.photo(tall, 16);
    Display plain = Display.of(image);
    Display display = plain.withChannel(1, plain.channels().get(1).withRange(100, 9000));
    Overlay overlay = new Overlay(style, 0.7, Set.of(2));
    ExportSource source = Results.on(image).withDisplay(display).withOverlay(overlay);
    BufferedImage png = AnyFiles.readPicture(written(Export.OVERLAY, "a.png", source));
    assertThat(png.getRGB(0, 0, 9, 150, null, 0, 9))
        .isEqualTo(
            new OverlayRenderer(image)
                .render(Viewport.whole(tall, 0), display, source.labels(), overlay));
  }

  @Test
  void imageJReadsEverySliceOfAnOverlayWithSquarePixels() {
    Image image = Results.photo(new Grid(13, 9, 3, new Spacing(0.3, 0.6, 2.5, "µm")), 8);
    ExportSource source =
        Results.on(image).withOverlay(new Overlay(Overlay.Style.FILL, 1, Set.of()));
    ImagePlus tiff = Results.openInImageJ(written(Export.OVERLAY, "a.tif", source));
    assertThat(tiff.getCalibration().pixelDepth).isEqualTo(2.5);
    assertThat(tiff.getCalibration().pixelHeight).isCloseTo(0.3, within(1e-6));
    assertThat(tiff.getDimensions()).containsExactly(13, 18, 1, 3, 1);
    for (int row = 0; row < 18 * 3; row++) {
      for (int x = 0; x < 13; x++) {
        int i = 13 * (row / 2) + x;
        int slot = source.labels().slots()[i];
        assertThat(tiff.getStack().getProcessor(1 + row / 18).get(x, row % 18) & 0xFFFFFF)
            .as("voxel %s", i)
            .isEqualTo(slot == 0 ? Results.rgbAt(image, i) : Results.LABELS.get(slot - 1).rgb());
      }
    }
  }

  @Test
  void aMaskIsWhiteOnItsLabelAndBlackElsewhere() {
    for (Grid grid : List.of(Results.FLAT, Results.STACK)) {
      ExportSource source = Results.on(Results.photo(grid, 8));
      List<Path> files =
          Export.MASKS.files(written(Export.MASKS, "masks", source), grid, Results.LABELS);
      for (int k = 0; k < Results.LABELS.size(); k++) {
        int id = Results.LABELS.get(k).id();
        assertThat(Results.values(Results.openInImageJ(files.get(k))))
            .isEqualTo(
                Arrays.stream(Results.ids(source.labels())).map(i -> i == id ? 255 : 0).toArray());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "a.png, 8, true",
    "a.png, 16, true",
    "a.png, 16, false",
    "a.tif, 8, true",
    "a.tif, 16, true"
  })
  void aCutoutKeepsItsValuesAndNothingElse(String name, int bits, boolean rgb) throws IOException {
    Image photo = Results.photo(Results.FLAT, bits);
    Image image = rgb ? photo : Image.of(Results.FLAT, bits, photo.channel(0));
    ExportSource source = Results.on(image).withCutoutId(2);
    BufferedImage cutout = AnyFiles.readPicture(written(Export.CUTOUT, name, source));
    assertThat(cutout.getColorModel().hasAlpha()).isTrue();
    for (int i = 0; i < Results.FLAT.size(); i++) {
      int[] expected = new int[4];
      for (int c = 0; c < 4 && source.labels().idAt(i) == 2; c++) {
        expected[c] = c == 3 ? (1 << bits) - 1 : (int) image.channel(rgb ? c : 0)[i];
      }
      assertThat(samplesAt(cutout, i)).as("pixel %s", i).isEqualTo(expected);
    }
  }

  @Test
  void signedValuesAreCutOutAsDisplayedAndTheInnerLabelIsTheDefault() throws IOException {
    Grid grid = new Grid(4, 3);
    float[] values = new float[12];
    values[5] = -1000;
    values[6] = 3000;
    byte[] slots = {1, 1, 1, 1, 1, 3, 3, 1, 1, 1, 1, 1};
    ExportSource source =
        Results.of(Image.of(grid, 16, values), new LabelMap(grid, Label.numbered(3), slots));
    BufferedImage cutout = AnyFiles.readPicture(written(Export.CUTOUT, "a.png", source));
    assertThat(cutout.getRGB(0, 1, 4, 1, null, 0, 4)).containsExactly(0, 0xFF000000, 0xFFFFFFFF, 0);
  }

  @Test
  void aCutoutOfAnUnknownLabelIsRefused() {
    ExportSource source = Results.on(Results.photo(Results.FLAT, 8)).withCutoutId(3);
    assertThatThrownBy(() -> written(Export.CUTOUT, "a.png", source))
        .isInstanceOf(InputException.class)
        .hasMessageEndingWith("there is no label 3 to cut out; the ids are [7, 2, 200]");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void imageJReadsSoftLabelsAsANamedHyperstack() {
    for (Grid grid : List.of(Results.FLAT, Results.STACK)) {
      float[][] u = new float[3][grid.size()];
      for (int i = 0; i < 3 * grid.size(); i++) {
        u[i % 3][i / 3] = 1f / (1 + i);
      }
      ImagePlus tiff =
          Results.openInImageJ(written(Export.SOFT, "u.tif", Results.on(Image.of(grid, 32, u))));
      assertThat(tiff.getDimensions())
          .containsExactly(grid.width(), grid.height(), 3, grid.depth(), 1);
      assertThat(tiff.getCalibration().getUnit()).isEqualTo("µm");
      for (int z = 0; z < grid.depth(); z++) {
        int from = grid.index(0, 0, z);
        for (int c = 0; c < 3; c++) {
          assertThat(tiff.getStack().getPixels(tiff.getStackIndex(c + 1, z + 1, 1)))
              .isEqualTo(Arrays.copyOfRange(u[c], from, from + grid.sliceSize()));
        }
        assertThat(tiff.getStack().getSliceLabel(tiff.getStackIndex(1, z + 1, 1)))
            .isEqualTo("7: Zellkern, groß");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "tif"})
  void aCutOutKeepsTheProfileAndTheTransparency(String extension) {
    for (String name : List.of("profile.jpg", "rgba.png")) {
      Image image = AnyFiles.read(Patterns.fixture(name));
      byte[] all = new byte[image.grid().size()];
      Arrays.fill(all, (byte) 1);
      Path file = folder.resolve("cut." + extension);
      Export.CUTOUT.write(
          file, Results.of(image, new LabelMap(image.grid(), Label.numbered(2), all)));
      assertThat(image.metadata().color()).isNotEqualTo(ColorData.NONE);
      assertThat(AnyFiles.read(file).metadata().color()).isEqualTo(image.metadata().color());
    }
  }

  @Test
  void aSixteenBitStacksCutOutOpensInImageJ() {
    Image image = Results.photo(Results.STACK, 16);
    ExportSource source = Results.on(image).withCutoutId(7);
    Export.CUTOUT.write(folder.resolve("cut.tif"), source);
    ImagePlus opened = Results.openInImageJ(folder.resolve("cut.tif"));
    int[] greens =
        IntStream.range(0, 13 * 9)
            .map(i -> opened.getStack().getProcessor(opened.getStackIndex(2, 3, 1)).get(i))
            .toArray();
    assertThat(greens)
        .isEqualTo(
            IntStream.range(2 * 13 * 9, 3 * 13 * 9)
                .map(i -> source.labels().idAt(i) == 7 ? (int) image.channel(1)[i] : 0)
                .toArray());
  }
}
