package org.pottsflow.io.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ij.ImagePlus;
import ij.ImageStack;
import ij.process.ByteProcessor;
import ij.process.ImageProcessor;
import ij.process.LUT;
import ij.process.ShortProcessor;
import java.awt.Color;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.AnyFiles;

/** Files that ImageJ itself writes, as images and as cost stacks. */
class ImageJFilesTest {
  private static final Grid FLAT = new Grid(5, 3);

  @TempDir Path folder;

  @Test
  void aHyperstackKeepsItsAxesAndCalibration() {
    ImagePlus stack = hyperstack(2, 3, 4);
    stack.getCalibration().setUnit("µm");
    stack.getCalibration().pixelWidth = 0.25;
    stack.getCalibration().pixelHeight = 0.5;
    stack.getCalibration().pixelDepth = 2000;
    stack.getCalibration().setZUnit("nm");
    Image image = AnyFiles.read(save(stack), 3);
    assertThat(image.grid()).isEqualTo(new Grid(5, 3, 3, new Spacing(0.25, 0.5, 2, "µm")));
    assertThat(image.channel(1)[image.grid().index(4, 2, 2)]).isEqualTo(3210.5f);
    assertThat(image.channel(0)[image.grid().index(0, 0, 1)]).isEqualTo(3100.5f);
  }

  @Test
  void aFrameThatIsNotThereIsRefused() {
    assertThatThrownBy(() -> AnyFiles.read(save(hyperstack(1, 1, 4)), 4))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("4 frames");
  }

  @Test
  void signedSixteenBitValuesComeBackSigned() {
    ImagePlus signed =
        new ImagePlus("", new ShortProcessor(3, 1, new short[] {0, 32767, -1}, null));
    signed.getCalibration().setSigned16BitCalibration();
    assertThat(AnyFiles.read(save(signed)).channel(0)).containsExactly(-32768, -1, 32767);
  }

  @Test
  void aLookupTableDoesNotTurnGreyIntoColour() {
    for (ImageProcessor pixels : List.of(new ByteProcessor(2, 1), new ShortProcessor(2, 1))) {
      pixels.set(1, 200);
      pixels.setLut(LUT.createLutFromColor(Color.GREEN));
      Image image = AnyFiles.read(save(new ImagePlus("", pixels)));
      assertThat(image.channelCount()).isEqualTo(1);
      assertThat(image.channel(0)).containsExactly(0, 200);
    }
  }

  @ParameterizedTest
  @CsvSource({"3, 1, 1, 10", "1, 3, 1, 100", "1, 1, 3, 1000"})
  void theLabelsOfACostStackMayLieOnAnyAxis(int channels, int slices, int frames, float step) {
    Image planes =
        CostPlanes.read(
            save(hyperstack(channels, slices, frames)), TargetImage.of(FLAT), warning -> {});
    assertThat(planes.grid()).isEqualTo(FLAT);
    assertThat(planes.channelCount()).isEqualTo(3);
    assertThat(planes.channel(2)).containsOnly(2 * step + 0.5f);
  }

  @ParameterizedTest
  @CsvSource({"2, 4, 1, 310.5", "1, 4, 2, 1300.5", "2, 1, 4, 3010.5"})
  void aVolumesDepthTellsItsSlicesFromItsLabels(int channels, int slices, int frames, float last) {
    Grid volume = new Grid(5, 3, 4, Spacing.PIXELS);
    Image planes =
        CostPlanes.read(
            save(hyperstack(channels, slices, frames)), TargetImage.of(volume), warning -> {});
    assertThat(planes.channelCount()).isEqualTo(2);
    assertThat(planes.channel(1)[volume.index(1, 1, 3)]).isEqualTo(last);
  }

  @ParameterizedTest
  @CsvSource({"1, 1, two", "65, 1, 64", "2, 3, 5 x 3 x 3"})
  void aCostStackThatDoesNotFitIsRefused(int channels, int slices, String cause) {
    assertThatThrownBy(
            () ->
                CostPlanes.read(
                    save(hyperstack(channels, slices, 1)), TargetImage.of(FLAT), warning -> {}))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aPlaneThatIsMarkedAsAlphaIsStillALabel() {
    Image planes =
        CostPlanes.read(
            Patterns.fixture("rgba.tif"), TargetImage.of(new Grid(19, 18)), warning -> {});
    assertThat(planes.channel(3)[1]).isEqualTo((float) Patterns.NOISE.value(8, 0, 3, 0, 0, 1));
  }

  @Test
  void anArrayWithUnnamedAxesServesAsCostsWhereTheDepthSettlesThem() {
    Grid volume = new Grid(19, 18, 3, Spacing.PIXELS);
    Image planes =
        CostPlanes.read(
            Patterns.fixture("unnamed-axes.tif"), TargetImage.of(volume), warning -> {});
    assertThat(planes.channel(1)[volume.index(4, 5, 2)])
        .isEqualTo((float) Patterns.NOISE.value(8, 0, 1, 2, 5, 4));
  }

  /** Each plane's value has the digits frame, slice, channel and 0.5. */
  private static ImagePlus hyperstack(int channels, int slices, int frames) {
    ImageStack planes = new ImageStack(5, 3);
    for (int i = 0; i < channels * slices * frames; i++) {
      float[] plane = new float[15];
      int digits = i / channels / slices * 1000 + i / channels % slices * 100 + i % channels * 10;
      Arrays.fill(plane, digits + 0.5f);
      planes.addSlice("", plane);
    }
    ImagePlus stack = new ImagePlus("", planes);
    stack.setDimensions(channels, slices, frames);
    return stack;
  }

  private Path save(ImagePlus image) {
    Path file = folder.resolve("imagej.tif");
    AnyFiles.saveWithImageJ(image, file);
    return file;
  }
}
