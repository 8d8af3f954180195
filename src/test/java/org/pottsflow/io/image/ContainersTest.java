package org.pottsflow.io.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.pottsflow.image.Box;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Spacing;
import org.pottsflow.image.Vector3;
import org.pottsflow.io.CountingOrder;
import org.pottsflow.notice.Notice;
import org.pottsflow.notice.Remedy;

/** Zarr stores, slides and images in several files, as other programs wrote them. */
class ContainersTest {
  @TempDir Path folder;

  private ImageSource open(String name, Selection selection) {
    return ImageSource.open(Containers.unpack(name, folder), ImageChoice.of(selection));
  }

  private ImageSource open(String name) {
    return open(name, Selection.USUAL);
  }

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "containers.csv", numLinesToSkip = 1)
  void itGivesItsValuesWholeAndByRegion(
      String name,
      int series,
      Patterns pattern,
      int bits,
      int channels,
      int depth,
      int frames,
      float tolerance) {
    ImageSource source = open(name, Selection.USUAL.withSeries(series));
    pattern.assertHeldBy(source, bits, 0, List.of(depth, channels, frames), tolerance);

    Box region = new Box(7, 9, depth / 2, 11, 8, 1);
    ImageSource last = source.atFrame(frames - 1);
    assertThat(last.read(region).channel(channels - 1))
        .isEqualTo(
            Box.of(source.grid())
                .copy(last.read().channel(channels - 1), region, new float[region.size()]));
  }

  @ParameterizedTest
  @CsvSource({
    "second.ome.zarr, 0, 0.25, 0.5, 2, µm, DAPI Actin",
        "third.ome.zarr, 1, 0.5, 1, 2, µm, DAPI Actin",
    "aperio.svs, 0, 0.499, 0.499, 1, µm, ''", "akoya.qptiff, 0, 0.5, 0.5, 1, µm, DAPI Cy3 Cy5",
    "mosaic.dcm, 0, 2, 2, 5, mm, ''", "ultrasound.dcm, 0, 0.25, 0.5, 1, mm, ''"
  })
  void itStatesItsSizesAndChannels(
      String name, int level, double x, double y, double z, String unit, String channels) {
    ImageHeader header = open(name, Selection.USUAL.withLevel(level)).header();
    Spacing spacing = header.grid().spacing();
    assertThat(new double[] {spacing.x(), spacing.y(), header.grid().isVolume() ? spacing.z() : 1})
        .containsExactly(new double[] {x, y, z}, within(1e-6));
    assertThat(spacing.unit()).isEqualTo(unit);
    assertThat(String.join(" ", header.acquisition().channelNames())).isEqualTo(channels);
  }

  @ParameterizedTest
  @CsvSource({"second.ome.zarr, 16", "aperio.svs, 8"})
  void aCoarserLevelIsTheFilesOwn(String name, int bits) {
    Image image = open(name, Selection.USUAL.withLevel(1)).read();
    assertThat(List.of(image.grid().width(), image.grid().height())).containsExactly(10, 9);
    assertThat(image.channel(1)[3 * 10 + 4]).isEqualTo(Patterns.NOISE.value(bits, 0, 1, 0, 6, 8));
    assertThatThrownBy(
            () ->
                ImageSource.open(
                    folder.resolve(name), ImageChoice.of(Selection.USUAL.withLevel(2))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("resolution");
  }

  @Test
  void aMosaicLiesWhereItsFirstSliceDoes() {
    // Half of the 19 columns and 18 rows that the second tile adds, of 2 mm each.
    assertThat(
            open("mosaic.dcm")
                .header()
                .placement()
                .origin()
                .lpsToRas()
                .minus(new Vector3(19, 18, 0))
                .length())
        .isLessThan(1e-9);
  }

  @Test
  void omittedTilesAreMissing() {
    ImageSource source = open("omitted.tif");
    float[] values = source.read().channel(0);
    assertThat(
            IntStream.range(0, values.length)
                .filter(i -> Float.isNaN(values[i]) != (i % 19 >= 16 && i / 19 < 16)))
        .isEmpty();
    assertThat(source.header().warnings())
        .singleElement()
        .extracting(Notice::cause)
        .asString()
        .contains("missing");
  }

  @Test
  void whatElseAFileOrAStudyHoldsIsNamed() {
    assertThat(open("two-series.ome.tif").header().warnings())
        .extracting(Notice::remedy)
        .containsExactly(Remedy.CHOOSE_SERIES);
    assertThat(open("study").header().warnings())
        .extracting(Notice::cause)
        .singleElement()
        .asString()
        .contains("RTSTRUCT", "SEG", "floats");
  }

  @ParameterizedTest
  @CsvSource({
    "plate.ome.zarr, '1 = A/2/0, 2 = B/10/0'",
    "study/structures.dcm, plastimatch",
    "study/segments.dcm, dcmqi"
  })
  void aChoiceOrAConversionIsNamed(String name, String phrase) {
    assertThatThrownBy(() -> open(name))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(phrase);
  }

  @Test
  void namedAxesReplaceTheFilesOwn() {
    Patterns.NOISE.assertHeldBy(
        ImageSource.open(
            Patterns.fixture("unnamed-axes.tif"), ImageChoice.of(Selection.USUAL.withAxes("CZYX"))),
        8,
        0,
        List.of(3, 2, 1),
        0);
    Image turned = open("slices", Selection.USUAL.withAxes("TXY")).atFrame(2).read();
    assertThat(turned.grid().width()).isEqualTo(18);
    assertThat(turned.channel(0)[5 * 18 + 7]).isEqualTo(Patterns.NOISE.value(16, 0, 0, 2, 7, 5));
  }

  @Test
  void namesSortAsPeopleCount() {
    List<String> sorted =
        List.of("a", "a1", "a02", "A3", "a10", "a10b2", "a10b11", "a99999999999999999999", "B");
    List<String> shuffled = new ArrayList<>(sorted);
    Collections.shuffle(shuffled, new Random(1));
    shuffled.sort(CountingOrder.NAMES);
    assertThat(shuffled).isEqualTo(sorted);
  }
}
