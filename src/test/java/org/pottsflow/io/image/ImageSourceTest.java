package org.pottsflow.io.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Iterator;
import java.util.Random;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.AnyFiles;
import org.pottsflow.io.OnDisk;
import org.pottsflow.io.ScratchFile;
import org.pottsflow.tiled.RepeatedTiff;

class ImageSourceTest {
  @TempDir private Path folder;

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "fixtures.csv", numLinesToSkip = 1)
  void aRegionIsThatPartOfTheWholeImage(String name) {
    assertRegionsMatch(Patterns.fixture(name));
  }

  @ParameterizedTest
  @CsvSource({
    "rgb.tif, true",
    "planar-tiles.tif, true",
    "jpeg-strips.tif, true",
    "TCZ.ome.tif, true",
    "4-bit.tif, true",
    "turned-6.tif, false",
    "g4.tif, false",
    "rgb.png, false",
    "ilastik.h5, false"
  })
  void onlyAnUprightTiffGivesARegionWithoutTheRest(String name, boolean expected) {
    assertThat(AnyFiles.header(Patterns.fixture(name)).readsRegions()).isEqualTo(expected);
  }

  /** The file is spoilt behind the source's back, so any further decoding would show. */
  @ParameterizedTest
  @OnDisk
  @ValueSource(strings = {"series.h5", "series.nrrd"})
  void aSeriesThatCanOnlyBeReadWholeIsDecodedOnce(String name) throws IOException {
    Path file = CountingSeries.write(folder.resolve(name), 7, 5, 6);
    ImageSource series = ImageSource.open(file);
    series.read();
    series.atFrame(1).read();
    FileTime written = Files.getLastModifiedTime(file);
    Files.setLastModifiedTime(Files.write(file, new byte[(int) Files.size(file)]), written);
    for (int frame = 5; frame >= 0; frame--) {
      assertThat(series.atFrame(frame).read().channel(0)[9])
          .isEqualTo(CountingSeries.value(frame, 9));
    }
  }

  @Test
  void aFileThatChangesAfterItWasOpenedIsRefused() throws IOException {
    Path file = RepeatedTiff.write(folder.resolve("slide.tif"), 700, 500);
    ImageSource open = ImageSource.open(file);
    RepeatedTiff.write(file, 500, 1400);
    assertThatThrownBy(open::read).hasMessageContainingAll("slide.tif", "has changed");
  }

  @ParameterizedTest
  @CsvSource({"'', 0", "'', 32", "Deflate, 0", "LZW, 16", "PackBits, 0", "JPEG, 32"})
  void regionsCrossStripsAndTiles(String compression, int tile) throws IOException {
    BufferedImage picture = new BufferedImage(157, 113, BufferedImage.TYPE_3BYTE_BGR);
    picture.setRGB(0, 0, 157, 113, new Random(1).ints(157 * 113).toArray(), 0, 157);
    Iterator<ImageWriter> writers = ImageIO.getImageWritersByFormatName("tiff");
    ImageWriter writer = writers.next();
    while (!writer.getDefaultWriteParam().canWriteTiles()) {
      writer = writers.next();
    }
    ImageWriteParam choices = writer.getDefaultWriteParam();
    if (!compression.isEmpty()) {
      choices.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
      choices.setCompressionType(compression);
    }
    if (tile > 0) {
      choices.setTilingMode(ImageWriteParam.MODE_EXPLICIT);
      choices.setTiling(tile, tile, 0, 0);
    }
    Path file = folder.resolve("noise.tif");
    try (OutputStream bytes = Files.newOutputStream(file);
        ImageOutputStream out = ImageIO.createImageOutputStream(bytes)) {
      writer.setOutput(out);
      writer.write(null, new IIOImage(picture, null, null), choices);
    }
    assertRegionsMatch(file);
  }

  private void assertRegionsMatch(Path file) {
    Image whole = AnyFiles.read(file);
    Grid grid = whole.grid();
    Random random = new Random(grid.size());
    try (ScratchFile scratch = new ScratchFile(folder.resolve("out"))) {
      ImageSource open = ImageSource.open(file).withScratch(scratch);
      for (int round = 0; round < 12; round++) {
        Grid size =
            new Grid(
                1 + random.nextInt(grid.width()),
                1 + random.nextInt(grid.height()),
                1 + random.nextInt(grid.depth()),
                grid.spacing());
        Box box =
            Box.around(
                random.nextInt(grid.width()),
                random.nextInt(grid.height()),
                random.nextInt(grid.depth()),
                size,
                grid);
        Image part =
            round % 2 == 0
                ? open.read(box)
                : AnyFiles.read(file, ImageChoice.FIRST.withRegion(box));
        assertThat(part.grid()).isEqualTo(size);
        assertThat(part.metadata().color().opacityAt(0))
            .isEqualTo(whole.metadata().color().opacityAt(grid.index(box.x(), box.y(), box.z())));
        assertThat(part.white()).isEqualTo(whole.white());
        for (int c = 0; c < whole.channelCount(); c++) {
          for (int i = 0; i < size.size(); i++) {
            int index =
                grid.index(
                    box.x() + i % size.width(),
                    box.y() + i / size.width() % size.height(),
                    box.z() + i / size.sliceSize());
            if (Float.compare(part.channel(c)[i], whole.channel(c)[index]) != 0) {
              throw new AssertionError("channel " + c + " differs at index " + i + " of " + box);
            }
          }
        }
      }
    }
  }

  @Test
  void aFileWithMorePixelsThanAnArrayIsReadByRegion() throws IOException {
    Path file = RepeatedTiff.write(folder.resolve("slide.tif"), 70_000, 65_000);
    assertThat(AnyFiles.header(file).grid().voxels()).isEqualTo(4_550_000_000L);
    assertThatThrownBy(() -> AnyFiles.read(file)).hasMessageContaining("too large");
    Image far =
        AnyFiles.read(file, ImageChoice.FIRST.withRegion(new Box(69_700, 64_700, 0, 300, 300, 1)));
    for (int i = 0; i < far.grid().size(); i++) {
      assertThat(far.channel(0)[i] > 0x70)
          .isEqualTo(RepeatedTiff.isDisc(69_700 + i % 300, 64_700 + i / 300));
    }
  }

  @Test
  void aCoarseLevelHasEveryNthPixel() throws IOException {
    Path file = RepeatedTiff.write(folder.resolve("slide.tif"), 700, 500);
    ImageSource open = ImageSource.open(file);
    Image whole = open.read();
    Image small = open.overview(100, 0);
    assertThat(small.grid()).isEqualTo(new Grid(88, 63, 1, new Spacing(8, 8, 1, "pixel")));
    for (int i = 0; i < small.grid().size(); i++) {
      assertThat(small.channel(0)[i])
          .isEqualTo(whole.channel(0)[whole.grid().index(i % 88 * 8, i / 88 * 8, 0)]);
    }
  }

  @Test
  void aRegionBeyondTheImageIsRefused() throws IOException {
    Path file = RepeatedTiff.write(folder.resolve("slide.tif"), 700, 500);
    assertThatThrownBy(
            () -> AnyFiles.read(file, ImageChoice.FIRST.withRegion(new Box(600, 0, 0, 101, 10, 1))))
        .hasMessageContainingAll("slide.tif", "700 x 500");
  }
}
