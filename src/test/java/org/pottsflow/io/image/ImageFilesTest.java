package org.pottsflow.io.image;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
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
import org.pottsflow.image.Image;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.AnyFiles;
import org.pottsflow.io.image.decode.SampleType;

class ImageFilesTest {
  @TempDir Path folder;

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "fixtures.csv", numLinesToSkip = 1)
  void aFileGivesTheValuesThatAnotherProgramWrote(
      String name,
      Patterns pattern,
      int bits,
      float offset,
      int channels,
      int depth,
      int frames,
      float tolerance) {
    pattern.assertHeldBy(
        ImageSource.open(Patterns.fixture(name)),
        bits,
        offset,
        List.of(depth, channels, frames),
        tolerance);
  }

  @ParameterizedTest
  @CsvSource({
    "one-directory.tif, 0.25, 0.5, 3, um",
    "ZTC.ome.tif, 0.2, 0.3, 1.5, µm",
    "pages.tif, 1, 1, 1, pixel",
    "cmyk.tif, 1, 1, 1, pixel"
  })
  void calibrationIsKept(String name, double x, double y, double z, String unit) {
    assertThat(AnyFiles.read(Patterns.fixture(name)).grid().spacing())
        .isEqualTo(new Spacing(x, y, z, unit));
  }

  @ParameterizedTest
  @CsvSource({
    "palette.gif, true, 8", "interlaced-16x3.png, true, 16", "12-bit.pgm, false, 12",
    "f2.tif, false, 32", "fourth-channel.tif, false, 8", "ycck.jpg, true, 8"
  })
  void anImageKnowsItsColoursAndPrecision(String name, boolean rgb, int bits) {
    Image image = AnyFiles.read(Patterns.fixture(name));
    assertThat(image.isRgb()).isEqualTo(rgb);
    assertThat(image.bitDepth()).isEqualTo(bits);
  }

  @Test
  void theFormatIsToldByContentUnderAnyName() throws IOException {
    Path file = Files.copy(Patterns.fixture("grey.jpg"), folder.resolve("Zelle ü 細胞 (1).PNG"));
    assertThat(AnyFiles.header(file).format()).isEqualTo("JPEG");
    assertThat(ImageFiles.hasImageExtension(file)).isTrue();
    assertThat(ImageFiles.hasImageExtension(folder.resolve("png"))).isFalse();
  }

  @Test
  void aLargeLzwStripOutgrowsItsCodeTableManyTimes() throws IOException {
    BufferedImage picture = new BufferedImage(700, 90, BufferedImage.TYPE_BYTE_GRAY);
    int[] values = new Random(1).ints(700 * 90, 0, 20).toArray();
    Arrays.fill(values, 0, 9000, 7);
    picture.getRaster().setPixels(0, 0, 700, 90, values);
    ImageWriter writer = ImageIO.getImageWritersByFormatName("tiff").next();
    ImageWriteParam param = writer.getDefaultWriteParam();
    param.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    param.setCompressionType("LZW");
    Path file = folder.resolve("lzw.tif");
    try (OutputStream bytes = Files.newOutputStream(file);
        ImageOutputStream out = ImageIO.createImageOutputStream(bytes)) {
      writer.setOutput(out);
      writer.write(null, new IIOImage(picture, null, null), param);
    }
    assertThat(AnyFiles.read(file).channel(0))
        .isEqualTo(picture.getRaster().getSamples(0, 0, 700, 90, 0, new float[values.length]));
  }

  @Test
  void twelveBitSamplesArePackedHighestBitFirst() {
    SampleType type = new SampleType(SampleType.Encoding.UNSIGNED, 12, ByteOrder.LITTLE_ENDIAN);
    ByteBuffer row = ByteBuffer.wrap(HexFormat.of().parseHex("abc123fed0"));
    assertThat(IntStream.range(0, 3).mapToLong(i -> type.raw(row, i)))
        .containsExactly(0xABCL, 0x123L, 0xFEDL);
  }

  @Test
  void aFloatMapIsStoredBottomUpAndInfinityIsNoMeasurement() throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(36).order(ByteOrder.LITTLE_ENDIAN);
    bytes.put("Pf\n3 2\n-1.0\n".getBytes(StandardCharsets.US_ASCII));
    bytes.asFloatBuffer().put(new float[] {1, 2, Float.NaN, -4.5f, Float.POSITIVE_INFINITY, 6});
    Path file = Files.write(folder.resolve("map.pfm"), bytes.array());
    assertThat(AnyFiles.read(file).channel(0))
        .containsExactly(-4.5f, Float.NaN, 6, 1, 2, Float.NaN);
  }
}
