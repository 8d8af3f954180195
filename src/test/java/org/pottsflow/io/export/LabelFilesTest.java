package org.pottsflow.io.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import ij.ImagePlus;
import ij.measure.Calibration;
import java.awt.image.BufferedImage;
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
import org.pottsflow.io.seeds.SeedFile;
import org.pottsflow.segmentation.measure.Blobs;

class LabelFilesTest {
  @TempDir Path folder;

  private static LabelMap labels(Grid grid, int highestId) {
    List<Label> labels =
        List.of(
            Results.LABELS.get(0),
            new Label(highestId / 2, "=1+1", 0xFF8000),
            new Label(highestId, " images=5\n\\", 0x00C0A0));
    return Blobs.of(grid, labels, new Random(1));
  }

  private Path written(LabelMap labels, String name) {
    LabelFiles.write(labels, folder.resolve(name));
    return folder.resolve(name);
  }

  private static void assertShowsLabelColors(BufferedImage shown, LabelMap labels) {
    int width = shown.getWidth();
    for (int i = 0; i < labels.grid().sliceSize(); i++) {
      int slot = labels.slots()[i];
      assertThat(shown.getRGB(i % width, i / width) & 0xFFFFFF)
          .as("pixel %s", i)
          .isEqualTo(slot == 0 ? 0 : labels.labels().get(slot - 1).rgb());
    }
  }

  @ParameterizedTest
  @CsvSource({"255, 8", "256, 16", "65535, 16"})
  void aPngHoldsTheIds(int highestId, int bits) throws IOException {
    LabelMap labels = labels(Results.FLAT, highestId);
    BufferedImage png = AnyFiles.readPicture(written(labels, "a.PNG"));
    assertThat(png.getSampleModel().getSampleSize()).containsExactly(bits);
    assertThat(png.getRaster().getPixels(0, 0, 23, 15, (int[]) null))
        .isEqualTo(Results.ids(labels));
  }

  @Test
  void aPngShowsTheLabelsColors() throws IOException {
    LabelMap labels = labels(Results.FLAT, 40);
    assertShowsLabelColors(AnyFiles.readPicture(written(labels, "a.png")), labels);
  }

  @ParameterizedTest
  @CsvSource({
    "false, 255, 8",
    "true, 255, 8",
    "false, 300, 16",
    "true, 900, 16",
    "true, 70000, 32"
  })
  void imageJReadsTheIdsAndCalibrationOfATiff(boolean stack, int highestId, int bits) {
    LabelMap labels = labels(stack ? Results.STACK : Results.FLAT, highestId);
    ImagePlus tiff = Results.openInImageJ(written(labels, "a.tif"));
    assertThat(tiff.getBitDepth()).isEqualTo(bits);
    assertThat(tiff.getNSlices()).isEqualTo(labels.grid().depth());
    assertThat(Results.values(tiff)).isEqualTo(Results.ids(labels));
    Calibration size = tiff.getCalibration();
    assertThat(new Spacing(size.pixelWidth, size.pixelHeight, size.pixelDepth, size.getUnit()))
        .usingRecursiveComparison()
        .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-12, Double.class)
        .isEqualTo(Results.MICRONS);
    if (bits < 32) {
      assertShowsLabelColors(tiff.getBufferedImage(), labels);
    }
  }

  @Test
  void anyPixelSizeSurvivesATiff() {
    Random random = new Random(2);
    for (int trial = 0; trial < 25; trial++) {
      double size = Math.pow(10, 12 * random.nextDouble() - 7);
      LabelMap labels = labels(new Grid(3, 2, 1, new Spacing(size, size, 1, "m")), 40);
      assertThat(Results.openInImageJ(written(labels, "a.tif")).getCalibration().pixelWidth)
          .isCloseTo(size, withinPercentage(1e-6));
    }
  }

  @Test
  void anUncalibratedImageStaysSo() {
    Path file = written(labels(new Grid(3, 2), 40), "a.tiff");
    assertThat(Results.openInImageJ(file).getCalibration().scaled()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"a.png, 40", "a.png, 999", "a.tif, 40", "a.tif, 999", "a.tif, 2147483647"})
  void seedsComeBackWithTheirIdsNamesAndColors(String name, int highestId) {
    LabelMap seeds = labels(name.endsWith("png") ? Results.FLAT : Results.STACK, highestId);
    LabelMap read = new SeedFile(written(seeds, name)).read(seeds.grid());
    assertThat(Results.ids(read)).isEqualTo(Results.ids(seeds));
    assertThat(read.labels()).isEqualTo(seeds.labels());
  }

  @ParameterizedTest
  @CsvSource({
    "a.png, true, 40, a PNG cannot hold a stack; end the name in .tif",
    "a.png, false, 65536, a PNG cannot hold the label id 65536; end the name in .tif",
    "a.jpg, false, 40, the name must end in .png or .tif or .tiff or .nii.gz or .nii or .nrrd or .ome.zarr or .zarr"
  })
  void aFormatThatWouldLoseLabelsIsRefused(String name, boolean stack, int id, String cause) {
    LabelMap labels = labels(stack ? Results.STACK : Results.FLAT, id);
    Path file = folder.resolve(name);
    assertThatThrownBy(() -> LabelFiles.check(file, labels.grid(), labels.labels()))
        .isInstanceOf(InputException.class)
        .hasMessage(file + ": " + cause);
    assertThatThrownBy(() -> LabelFiles.write(labels, file)).hasMessage(file + ": " + cause);
    assertThat(folder).isEmptyDirectory();
  }
}
