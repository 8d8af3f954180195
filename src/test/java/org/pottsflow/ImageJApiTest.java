package org.pottsflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.Line;
import ij.gui.Roi;
import ij.measure.Calibration;
import ij.process.ColorProcessor;
import ij.process.ShortProcessor;
import java.awt.Color;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pottsflow.image.Label;
import org.pottsflow.imagej.OpenStack;
import org.pottsflow.io.AnyFiles;

class ImageJApiTest {
  private static final int WIDTH = 48;
  private static final int HEIGHT = 30;

  @TempDir private Path folder;

  /**
   * Two channels, four slices and two time points. A block in channel 2 is further right at the
   * second.
   */
  private static ImagePlus hyperstack() {
    Random random = new Random(1);
    ImageStack stack = new ImageStack(WIDTH, HEIGHT);
    for (int plane = 0; plane < 16; plane++) {
      ShortProcessor pixels = new ShortProcessor(WIDTH, HEIGHT);
      for (int i = 0; i < WIDTH * HEIGHT; i++) {
        pixels.set(
            i,
            200
                + random.nextInt(40)
                + (plane % 2 == 1 && inBlock(i, plane / 2 % 4, plane / 8) ? 900 : 0));
      }
      stack.addSlice(pixels);
    }
    ImagePlus image = new ImagePlus("cells", stack);
    image.setDimensions(2, 4, 2);
    Calibration scale = image.getCalibration();
    scale.pixelWidth = 0.25;
    scale.pixelHeight = 0.25;
    scale.pixelDepth = 0.75;
    scale.xOrigin = 7;
    scale.setUnit("mm");
    return image;
  }

  private static boolean inBlock(int pixel, int z, int frame) {
    return z >= 1
        && Math.abs(pixel % WIDTH - 12 - 20 * frame) < 8
        && Math.abs(pixel / WIDTH - 12) < 7;
  }

  private static Roi stroke(String name, int x0, int x1, int y) {
    Roi line = new Line(x0, y, x1, y);
    line.setName(name);
    line.setPosition(0, 3, 0);
    return line;
  }

  @Test
  void aHyperstackAndRoisGiveCalibratedLabelsOfTheTimePointOnView() {
    ImagePlus image = hyperstack();
    image.setPosition(1, 1, 2);
    LabelImage result =
        PottsFlow.of(image)
            .withBackground(2)
            .withSeeds(stroke("cell", 27, 37, 12), stroke("medium", 3, 44, 26))
            .segment();
    int[] wanted =
        IntStream.range(0, 4 * WIDTH * HEIGHT)
            .map(i -> inBlock(i % (WIDTH * HEIGHT), i / (WIDTH * HEIGHT), 1) ? 1 : 0)
            .toArray();
    assertThat(result.toArray()).isEqualTo(wanted);

    ImagePlus labels = result.toImagePlus();
    assertThat(labels.getDimensions()).containsExactly(WIDTH, HEIGHT, 1, 4, 1);
    assertThat(labels.getStack().getVoxel(32, 12, 3)).isEqualTo(1);
    assertThat(labels.getStack().getVoxel(32, 12, 0)).isZero();
    assertThat(labels.getCalibration())
        .extracting("pixelWidth", "pixelDepth", "xOrigin", "unit")
        .containsExactly(0.25, 0.75, 7.0, "mm");
    assertThat(labels.getProcessor().getLut().getRGB(1) & 0xFFFFFF).isEqualTo(Label.of(1).rgb());
  }

  @Test
  void anImageInImageJGivesWhatItsFileGives() {
    ImagePlus image = hyperstack();
    int[] seeds = new int[4 * WIDTH * HEIGHT];
    Arrays.fill(seeds, (2 * HEIGHT + 12) * WIDTH + 7, (2 * HEIGHT + 12) * WIDTH + 17, 300);
    Arrays.fill(seeds, 26 * WIDTH, 27 * WIDTH, 5);
    LabelImage direct = PottsFlow.of(image).withSeeds(seeds).withMu(0.01).segment();
    AnyFiles.saveWithImageJ(image, folder.resolve("cells.tif"));
    LabelImage read =
        PottsFlow.open(folder.resolve("cells.tif")).withSeeds(seeds).withMu(0.01).segment();
    assertThat(direct.toArray()).isEqualTo(read.toArray()).contains(5, 300);
    assertThat(direct.gap()).isEqualTo(read.gap());

    // A result can serve as seeds.
    assertThat(direct.toImagePlus().getBitDepth()).isEqualTo(16);
    assertThat(PottsFlow.of(image).withSeeds(direct.toImagePlus()).segment().toArray())
        .isEqualTo(direct.toArray());
  }

  @Test
  void colourPicturesAndUnnamedRoisInGroupsOrColoursWork() {
    int[] rgb =
        IntStream.range(0, WIDTH * HEIGHT).map(i -> i % WIDTH < 20 ? 0xC03020 : 0x2050D0).toArray();
    assertThat(
            PottsFlow.ofRgb(WIDTH, HEIGHT, rgb)
                .withColors(0x0000FF, 0xFF0000)
                .segment()
                .idAt(3, 3, 0))
        .isEqualTo(2);
    PottsFlow picture = PottsFlow.of(new ImagePlus("", new ColorProcessor(WIDTH, HEIGHT, rgb)));
    assertThat(picture.withColors(0x0000FF, 0xFF0000).segment().idAt(3, 3, 0)).isEqualTo(2);
    Roi[] rois = {new Roi(2, 2, 5, 5), new Roi(30, 2, 5, 5), new Roi(30, 20, 5, 5)};
    for (int k = 0; k < rois.length; k++) {
      rois[k].setStrokeColor(k == 0 ? Color.RED : Color.BLUE);
    }
    LabelImage labels = picture.withSeeds(rois).segment();
    assertThat(labels.idAt(20, 3, 0))
        .isEqualTo(labels.idAt(32, 22, 0))
        .isNotEqualTo(labels.idAt(19, 3, 0));
  }

  @Test
  void signedValuesAreReadThroughTheCalibration() {
    ImagePlus scan =
        new ImagePlus(
            "", new ShortProcessor(2, 1, new short[] {(short) 31768, (short) 32808}, null));
    scan.getCalibration().setSigned16BitCalibration();
    assertThat(new OpenStack(scan).asSource().read().channel(0)).containsExactly(-1000, 40);
  }

  @Test
  void arraysAreCopiedAndTakeASpacing() {
    float[] values = {0, 0, 9, 9, 0, 0, 9, 9};
    PottsFlow job =
        PottsFlow.of(4, 1, 2, values).withClusters(2).withSpacing(1, 1, 3, "nm").withMu(0.01);
    Arrays.fill(values, 0);
    assertThat(job.segment().toArray()).containsExactly(1, 1, 2, 2, 1, 1, 2, 2);
    assertThat(job.segment().toImagePlus().getCalibration().pixelDepth).isEqualTo(3);
  }

  @Test
  void progressRisesToOneAndCancellationThrows() {
    PottsFlow job = PottsFlow.of(hyperstack()).withClusters(5);
    List<Double> shares = new ArrayList<>();
    job.segment(shares::add, () -> false);
    assertThat(shares)
        .isSorted()
        .startsWith(0.0)
        .endsWith(1.0)
        .anyMatch(share -> share > 0 && share < 1);
    AtomicBoolean stop = new AtomicBoolean();
    assertThatThrownBy(() -> job.segment(share -> stop.set(share > 0), stop::get))
        .isInstanceOf(CancellationException.class);
    assertThatThrownBy(() -> job.segment(share -> {}, () -> true))
        .isInstanceOf(CancellationException.class);
  }

  @Test
  void inputThatDoesNotFitIsRefusedWithItsCause() {
    PottsFlow job = PottsFlow.of(3, 2, 1, new float[6]);
    assertThatThrownBy(() -> PottsFlow.of(3, 2, 1, new float[5]))
        .hasMessageContaining("5 values does not fit 3 x 2");
    assertThatThrownBy(() -> job.withSeeds(new int[7])).hasMessageContaining("do not fit 3 x 2");
    assertThatThrownBy(() -> job.withSeeds(new int[] {0, 0, -1, 0, 0, 0}))
        .hasMessageContaining("was -1");
    assertThatThrownBy(() -> job.withSeeds(hyperstack())).hasMessageContaining("one channel");
    assertThatThrownBy(() -> job.withSeeds(new ImagePlus("", new ShortProcessor(2, 3))))
        .hasMessageContaining("2 x 3 pixels, but the image is 3 x 2");
    assertThatThrownBy(() -> job.withSeeds(new Roi[0])).hasMessageContaining("no ROIs");
    assertThatThrownBy(() -> job.withClusters(2).withBackground(9).segment())
        .hasMessageContaining("was 9");
  }
}
