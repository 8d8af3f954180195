package org.pottsflow.io.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ij.gui.Line;
import ij.gui.OvalRoi;
import ij.gui.PointRoi;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.gui.ShapeRoi;
import ij.io.RoiEncoder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.io.AnyFiles;
import org.pottsflow.io.seeds.RoiSeedsTest;
import org.pottsflow.io.seeds.SeedFile;

class RefusalsTest {
  private static final Grid GRID = new Grid(19, 18);

  /** For a longer search: {@code -Dmutations=5000}. */
  static final int MUTATIONS = Integer.getInteger("mutations", 25);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "'', empty",
    "some notes, not an image",
    "BMW parts list for the spring, not an image",
    "'%PDF-1.7', PDF",
    "P5 60000 60000 255 x, too large",
    "P5 0 5 255 x, damaged",
    "P2 2 1 3 1 9 x, out of range"
  })
  void contentThatIsNoImageIsRefusedWithItsCause(String content, String cause) throws IOException {
    assertRefused(Files.writeString(folder.resolve("input.png"), content), cause);
  }

  @ParameterizedTest
  @CsvSource({
    "lzma.tif, LZMA",
    "two-arrays.h5, '1 = /a/raw, 2 = /b'",
    "mixed-pages.tif, pages differ",
    "unnamed-axes.tif, which of its axes",
    "entity.ome.tif, document type",
    "missing.png, no such file",
    "../../project/1.1.0, folder"
  })
  void whatCannotBeReadExactlyIsRefusedWithItsCause(String name, String cause) {
    assertRefused(Patterns.fixture(name), cause);
  }

  @Test
  void anImageThatCannotFitInMemoryIsRefusedFromItsHeader() throws IOException {
    byte[] bytes = Files.readAllBytes(Patterns.fixture("rgb.png"));
    ByteBuffer.wrap(bytes).putInt(16, 30_000).putInt(20, 30_000);
    assertRefused(Files.write(folder.resolve("huge.png"), bytes), "-Xmx");
  }

  @Test
  void aChangedPaletteFailsItsChecksum() throws IOException {
    byte[] bytes = Files.readAllBytes(Patterns.fixture("palette.png"));
    bytes[new String(bytes, StandardCharsets.ISO_8859_1).indexOf("PLTE") + 5] ^= 1;
    assertRefused(Files.write(folder.resolve("changed.png"), bytes), "checksum");
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("images")
  void aFileThatIsCutShortIsRefusedUnlessNothingIsLost(String name, byte[] bytes)
      throws IOException {
    Path file = Files.write(folder.resolve(name), bytes);
    List<float[]> whole = channels(file);
    for (int length = bytes.length - 1; length > 132; length -= 1 + (bytes.length - length) / 3) {
      Files.write(file, Arrays.copyOf(bytes, length));
      try {
        assertThat(channels(file)).as("cut to %d bytes", length).containsExactlyElementsOf(whole);
      } catch (InputException e) {
        assertThat(e).hasMessageContaining("incomplete");
      }
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("images")
  void aMutatedImageIsReadOrCleanlyRefused(String name, byte[] bytes) throws IOException {
    mutate(
        bytes,
        file -> {
          // A changed size may be valid, and only slow.
          ImageHeader header = AnyFiles.header(file);
          if ((long) header.grid().size() * header.channels() < 100_000) {
            AnyFiles.read(file, header.frames() - 1);
            new SeedFile(file).read(header.grid());
            CostPlanes.read(file, TargetImage.of(GRID), warning -> {});
          }
        });
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("roiFiles")
  void aMutatedRoiFileIsReadOrCleanlyRefused(byte[] bytes) throws IOException {
    mutate(bytes, file -> new SeedFile(file).read(GRID));
  }

  static Stream<Arguments> images() throws IOException {
    List<Arguments> images = new ArrayList<>();
    List<String> rows = Files.readAllLines(Patterns.fixture("../fixtures.csv"));
    for (String row : rows.subList(1, rows.size())) {
      String name = row.substring(0, row.indexOf(','));
      images.add(Arguments.of(name, Files.readAllBytes(Patterns.fixture(name))));
    }
    for (String syntax : List.of(DicomFile.IMPLICIT, DicomFile.EXPLICIT)) {
      images.add(Arguments.of(syntax, DicomFile.scan(syntax, more -> {}).bytes()));
    }
    return images.stream();
  }

  static Stream<byte[]> roiFiles() throws IOException {
    Roi line = new PolygonRoi(new float[] {1, 8.5f, 9}, new float[] {2, 3, 12}, Roi.POLYLINE);
    line.setStrokeWidth(3);
    line.setName("stroke");
    line.setProperty("label", "3");
    PointRoi points = new PointRoi(2, 3);
    points.setCounter(1);
    points.addPoint(5, 6);
    Roi ring = new ShapeRoi(new OvalRoi(1, 1, 12, 12)).not(new ShapeRoi(new Roi(5, 5, 3, 3)));
    Stream<Roi> rois = Stream.of(line, points, ring, new Line(1, 1, 9, 5), new OvalRoi(2, 2, 7, 5));
    return Stream.concat(
        rois.map(RoiEncoder::saveAsByteArray), Stream.of(RoiSeedsTest.zip(line, ring)));
  }

  private void mutate(byte[] original, Consumer<Path> reader) throws IOException {
    Random random = new Random(original.length);
    Path file = folder.resolve("mutant");
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    PrintStream out = System.out;
    PrintStream err = System.err;
    try (PrintStream trap = new PrintStream(printed, true, StandardCharsets.UTF_8)) {
      System.setOut(trap);
      System.setErr(trap);
      for (int round = 0; round < MUTATIONS; round++) {
        Files.write(file, mutant(original, random));
        try {
          reader.accept(file);
        } catch (InputException e) {
          assertThat(e.getMessage())
              .startsWith(file + ": ")
              .hasLineCount(1)
              .doesNotContain("Exception");
        }
      }
    } finally {
      System.setOut(out);
      System.setErr(err);
    }
    assertThat(printed.toString(StandardCharsets.UTF_8)).isEmpty();
  }

  /** Headers lie near either end of a file, and 0 and 255 are the values that break them. */
  static byte[] mutant(byte[] original, Random random) {
    byte[] bytes = original.clone();
    for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
      int depth = random.nextInt(random.nextBoolean() ? bytes.length : Math.min(bytes.length, 250));
      int[] values = {0, 255, random.nextInt(16), random.nextInt(256)};
      bytes[random.nextBoolean() ? depth : bytes.length - 1 - depth] =
          (byte) values[random.nextInt(4)];
    }
    return bytes;
  }

  private static List<float[]> channels(Path file) {
    Image image = AnyFiles.read(file, AnyFiles.header(file).frames() - 1);
    return IntStream.range(0, image.channelCount()).mapToObj(image::channel).toList();
  }

  private static void assertRefused(Path file, String cause) {
    assertThatThrownBy(() -> AnyFiles.read(file))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(file + ": ")
        .hasMessageContaining(cause);
  }
}
