package org.pottsflow.io.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pottsflow.cost.pixel.ColorScale;
import org.pottsflow.filter.Fields;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Placement;
import org.pottsflow.image.Spacing;
import org.pottsflow.image.Vector3;
import org.pottsflow.io.AnyFiles;
import org.pottsflow.io.Quaternion;
import org.pottsflow.io.export.LabelFiles;
import org.pottsflow.io.seeds.SeedFile;
import org.pottsflow.notice.Notice;

/**
 * What files say beyond their values. The expected figures are those that make_fixtures.py wrote.
 */
class ScanFilesTest {
  private static final Spacing SPACING = new Spacing(0.8, 0.5, 2.5, "mm");

  @TempDir Path folder;

  private static void assertPlaced(Image image) {
    Placement placement = image.metadata().placement();
    List<Vector3> expected =
        List.of(new Vector3(0, 0.8, 0), new Vector3(-0.5, 0, 0), new Vector3(0, 0, -2.5));
    assertThat(placement.origin().minus(new Vector3(10, -20, 30)).length()).isLessThan(1e-5);
    for (int axis = 0; axis < 3; axis++) {
      assertThat(placement.step(axis).minus(expected.get(axis)).length())
          .as("axis %d", axis)
          .isLessThan(1e-5);
      assertThat(image.grid().spacing().along(axis)).isCloseTo(SPACING.along(axis), within(1e-6));
    }
  }

  @ParameterizedTest
  @CsvSource({"series.nii.gz, out.nrrd", "second.nii, out.nii", "vector.nrrd, out.nii.gz"})
  void labelsAreWrittenInTheirScansPlaceWithTheirNames(String scan, String output) {
    Image image = AnyFiles.read(Patterns.fixture(scan));
    assertPlaced(image);
    List<Label> labels =
        List.of(new Label(3, "Leber: groß\n=", 0x102030), new Label(300, "b", 0xFFEE00));
    byte[] slots = new byte[image.grid().size()];
    for (int i = 0; i < slots.length; i++) {
      slots[i] = (byte) (i * i % 7 % 3);
    }
    Path file = folder.resolve(output);
    LabelFiles.write(new LabelMap(image.grid(), labels, slots), image, file);

    assertPlaced(AnyFiles.read(file));
    LabelMap back = new SeedFile(file).read(image.grid());
    assertThat(back.labels()).isEqualTo(labels);
    assertThat(back.slots()).isEqualTo(slots);
  }

  @Test
  void aQuaternionGivesBackTheAxesThatItWasMadeFrom() {
    Random random = new Random(5);
    Supplier<Vector3> any =
        () -> new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
    for (int trial = 0; trial < 200; trial++) {
      Vector3 x = any.get().unit();
      Vector3 y = x.cross(any.get()).unit();
      List<Vector3> columns = Quaternion.turningTo(x, y).columns();
      assertThat(columns.get(0).minus(x).length() + columns.get(1).minus(y).length())
          .isLessThan(1e-9);
    }
  }

  @Test
  void aTurnedAndCroppedCopyIsAlignedByItsPlace() {
    Image image = AnyFiles.read(Patterns.fixture("series.nii.gz"));
    Image aligned =
        ParsedFile.of(Patterns.fixture("turned-crop.nii"))
            .decode(
                decoder ->
                    Channels.read(
                        AlignedDecoder.of(
                            decoder, TargetImage.of(image), warning -> fail(warning.cause())),
                        0));
    int[] covered =
        IntStream.range(0, image.grid().size())
            .filter(i -> !Float.isNaN(aligned.channel(0)[i]))
            .toArray();
    assertThat(covered).hasSize(2 * 17 * 18);
    assertThat(Fields.at(aligned.channel(0), covered))
        .isEqualTo(Fields.at(image.channel(0), covered));
  }

  @ParameterizedTest
  @CsvSource({
    "30000 30000 30000, raw, too large",
    "900 900 900, gzip, truncated",
    "900 900 900, raw, truncated",
    "4 4 4, bzip2, encoding"
  })
  void aNrrdThatPromisesTooMuchIsRefusedFromItsHeader(String sizes, String encoding, String cause)
      throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.nrrd"),
            "NRRD0004\ntype: uchar\ndimension: 3\nsizes: %s\nencoding: %s\n\nxx"
                .formatted(sizes, encoding));
    assertThatThrownBy(() -> AnyFiles.header(file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource({"30000, too large", "900, truncated"})
  void soIsSuchANifti(short size, String cause) throws IOException {
    byte[] bytes = Files.readAllBytes(Patterns.fixture("scaled.nii"));
    ByteBuffer.wrap(bytes)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putShort(42, size)
        .putShort(44, size)
        .putShort(46, size);
    Path file = Files.write(folder.resolve("a.nii"), bytes);
    assertThatThrownBy(() -> AnyFiles.header(file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void soAreSuchAnHdf5ArrayAndSuchCompressedDicom() throws IOException {
    assertThatThrownBy(
            () ->
                AnyFiles.header(
                    withSize(
                        "ilastik.h5", "\23\0\0\0\0\0\0\0\22\0\0\0", "\0\0\1\0\0\0\0\0\0\0\1\0")))
        .hasMessageContaining("too large");
    assertThatThrownBy(
            () ->
                AnyFiles.header(
                    withSize(
                        "run-length.dcm",
                        "US\2\0\22\0(\0\21\0US\2\0\23\0",
                        "US\2\0\0\40(\0\21\0US\2\0\0\40")))
        .hasMessageContaining("truncated");
  }

  private Path withSize(String fixture, String size, String larger) throws IOException {
    return Files.writeString(
        folder.resolve(fixture),
        Files.readString(Patterns.fixture(fixture), ISO_8859_1).replace(size, larger),
        ISO_8859_1);
  }

  @Test
  void aDetachedNrrdHeaderReadsTheFileBesideItAndNoOther() throws IOException {
    Path samples = Files.write(folder.resolve("a.raw"), new byte[] {9, 1, 2, 3, 4});
    String header =
        "NRRD0004\ntype: uchar\ndimension: 2\nsizes: 2 2\nencoding: raw\nbyte skip: -1\ndata file: ";
    Path file = Files.writeString(folder.resolve("a.nhdr"), header + "a.raw\n");
    assertThat(AnyFiles.read(file).channel(0)).containsExactly(1, 2, 3, 4);
    assertThat(ImageFiles.parts(file, 0)).containsExactly(file, samples);
    Files.writeString(file, header + "../a.raw\n");
    assertThatThrownBy(() -> AnyFiles.read(file)).hasMessageContaining("another folder");
  }

  @Test
  void threeLabelsOfThreeSlicesHaveTheLabelsFirst() {
    Grid grid = new Grid(19, 18, 3, Spacing.PIXELS);
    List<Notice> warnings = new ArrayList<>();
    Image planes =
        CostPlanes.read(
            Patterns.fixture("three-by-three.tif"), TargetImage.of(grid), warnings::add);
    assertThat(planes.channel(2)[grid.index(4, 5, 1)])
        .isEqualTo(Patterns.NOISE.value(16, 0, 2, 1, 5, 4));
    assertThat(warnings).singleElement().asString().contains("no names");
  }

  @Test
  void aTiffsConventionsAreHonoured() {
    float[] values = AnyFiles.read(Patterns.fixture("no-data.tif")).channel(0);
    assertThat(IntStream.range(0, values.length).filter(i -> Float.isNaN(values[i])))
        .contains(2 * 19 + 1)
        .hasSizeLessThan(5);
    assertThat(AnyFiles.header(Patterns.fixture("labkit.tif")).grid().spacing())
        .isEqualTo(Spacing.PIXELS);
    assertThat(AnyFiles.header(Patterns.fixture("pyramid.tif")).warnings())
        .singleElement()
        .asString()
        .contains("2 of its 3 pages");
    assertThat(AnyFiles.header(Patterns.fixture("cmyk-extra.tif")).warnings())
        .singleElement()
        .asString()
        .contains("extra samples");
  }

  @Test
  void aPpmKeepsItsValuesAndKnowsItsWhite() throws IOException {
    Image image =
        AnyFiles.read(Files.writeString(folder.resolve("a.ppm"), "P3 1 1 1000 1000 500 0 "));
    assertThat(image.channel(1)).containsExactly(500);
    assertThat(ColorScale.of(image).rgbAt(0)).isEqualTo(0xFF8000);
  }
}
