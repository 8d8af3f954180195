package org.pottsflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.process.FloatProcessor;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pottsflow.image.Grid;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.AnyFiles;
import org.pottsflow.io.export.LabelFiles;

class FinishedMaskTest {
  private static final int WIDTH = 60;
  private static final int HEIGHT = 36;
  private static final int AREA = WIDTH * HEIGHT;

  @TempDir private Path folder;

  /** Three bright squares, around x = 10, 30 and 50, have these values. */
  private static int[] squares(int... values) {
    return IntStream.range(0, AREA)
        .map(
            i ->
                Math.abs(i % 20 - 10) < 6 && Math.abs(i / WIDTH - 16) < 6
                    ? values[i % WIDTH / 20]
                    : 0)
        .toArray();
  }

  private static int[] strokes(int... values) {
    return IntStream.range(0, AREA)
        .map(i -> Math.abs(i % 20 - 10) < 4 && i / WIDTH == 16 ? values[i % WIDTH / 20] : 0)
        .toArray();
  }

  /** A touch-up may round a square's corners, so its rim does not count. */
  private static void assertSquares(int[] found, int... values) {
    int[] wanted = squares(values);
    assertThat(IntStream.range(0, AREA).filter(i -> found[i] != wanted[i]))
        .allMatch(i -> Math.max(Math.abs(i % 20 - 10), Math.abs(i / WIDTH - 16)) == 5);
  }

  private static PottsFlow picture() {
    return PottsFlow.of(planes(1, 1, squares(200, 200, 200)));
  }

  private static ImagePlus planes(int depth, int frames, int[] values) {
    ImageStack stack = new ImageStack(WIDTH, HEIGHT);
    for (int from = 0; from < values.length; from += AREA) {
      stack.addSlice(
          new FloatProcessor(WIDTH, HEIGHT, Arrays.copyOfRange(values, from, from + AREA)));
    }
    ImagePlus image = new ImagePlus("planes", stack);
    image.setDimensions(1, depth, frames);
    return image;
  }

  @ParameterizedTest
  @CsvSource({"1,1", "3,1", "1,3", "2,3"})
  void anUntouchedMaskComesBackFromAFileAnArrayAndImageJ(int depth, int frames) {
    int voxels = depth * AREA;
    ImagePlus image = planes(depth, frames, new int[voxels * frames]);
    image.setT(frames);
    for (boolean instances : new boolean[] {false, true}) {
      int[] all =
          new Random(depth)
              .ints((long) voxels * frames, 0, instances ? 900 : 9)
              .map(k -> 101 * k)
              .toArray();
      int[] last = Arrays.copyOfRange(all, all.length - voxels, all.length);
      ImagePlus mask = planes(depth, frames, all);
      Path file = folder.resolve(instances + ".tif");
      AnyFiles.saveWithImageJ(mask, file);
      PottsFlow job = PottsFlow.of(image);
      // ImageJ often shows time points as slices.
      ImagePlus plain = planes(depth * frames, 1, all);
      if (instances) {
        assertThat(
                List.of(
                    job.withInstances(file),
                    job.withInstances(last),
                    job.withInstances(mask),
                    job.withInstances(plain)))
            .allSatisfy(each -> assertThat(each.segment().toInstanceArray()).isEqualTo(last));
      } else {
        assertThat(
                List.of(
                    job.withLabels(file),
                    job.withLabels(last),
                    job.withLabels(mask),
                    job.withLabels(plain)))
            .allSatisfy(each -> assertThat(each.segment().toArray()).isEqualTo(last));
      }
    }
  }

  @Test
  void namesAndColoursComeBackThroughFilesAndImageJ() {
    List<Label> labels =
        List.of(new Label(3, "Zellkern ü", 0x123456), new Label(7, "fat", 0xABCDEF));
    Path file = folder.resolve("named.tif");
    LabelFiles.write(
        LabelMap.ofIds(new Grid(WIDTH, HEIGHT), squares(3, 7, 3)).restyled(labels), file);
    Path saved = folder.resolve("saved.nrrd");
    picture().withLabels(file).segment().save(saved);
    ImagePlus shown = picture().withLabels(saved).segment().toImagePlus();
    for (ImagePlus mask : List.of(shown, IJ.openImage(file.toString()))) {
      ImagePlus result = picture().withLabels(mask).segment().toImagePlus();
      assertThat(result.getInfoProperty())
          .contains("label.3=Zellkern \\u00FC", "label.7=fat", "color.7=abcdef");
    }
  }

  @Test
  void touchUpsAddAndRemoveObjectsInWhateverOrderTheyAreGiven() {
    int[] mask = squares(40, 7, 0);
    int[] strokes = strokes(0, 9, 1);
    LabelImage result =
        picture().withInstances(mask).withBackground(9).withTouchUps(strokes).segment();
    assertSquares(result.toInstanceArray(), 40, 0, 41);
    assertSquares(result.toArray(), 1, 0, 1);
    assertThat(result.warnings()).isEmpty();

    Path file = folder.resolve("strokes.tif");
    AnyFiles.saveWithImageJ(planes(1, 1, strokes), file);
    assertThat(List.of(picture().withTouchUps(file), picture().withTouchUps(planes(1, 1, strokes))))
        .allSatisfy(
            job ->
                assertSquares(
                    job.withInstances(mask).withBackground(9).segment().toInstanceArray(),
                    40,
                    0,
                    41));
  }

  @Test
  void touchUpsAlsoCorrectASolveWhoseObjectsCountFromOne() {
    LabelImage result =
        picture()
            .withClusters(2)
            .withMu(0.01)
            .withBackground(1)
            .withTouchUps(strokes(0, 1, 0))
            .segment();
    assertSquares(result.toArray(), 2, 0, 2);
    assertSquares(result.toInstanceArray(), 1, 0, 2);
  }

  @Test
  void theLatestSourceCountsAndSettingsLeaveAMaskAlone() {
    int[] mask = squares(5, 0, 0);
    assertThat(
            picture()
                .withClusters(2)
                .withLabels(mask)
                .withMu(9)
                .withAppearanceModel()
                .withSpacing(2, 2, 1, "mm")
                .segment()
                .toArray())
        .isEqualTo(mask);
    assertThat(
            picture()
                .withLabels(mask)
                .withClusters(2)
                .withMu(0.01)
                .withBackground(1)
                .segment()
                .toArray())
        .isEqualTo(squares(2, 2, 2));
  }

  @Test
  void anEmptyMaskAndAFullOneComeBack() {
    for (int value : new int[] {0, 6}) {
      int[] mask = IntStream.generate(() -> value).limit(AREA).toArray();
      assertThat(picture().withLabels(mask).segment().toArray()).isEqualTo(mask);
      assertThat(picture().withInstances(mask).segment().toInstanceArray()).isEqualTo(mask);
    }
  }

  @Test
  void aStrokeOfAnUnknownIdAddsALabelWithAWarning() {
    LabelImage result =
        picture().withLabels(squares(5, 0, 0)).withTouchUps(strokes(0, 8, 0)).segment();
    assertSquares(result.toArray(), 5, 8, 0);
    assertThat(result.warnings()).singleElement().asString().contains("value 8", "withBackground");
  }

  @Test
  void masksThatDoNotFitAreRefusedWithTheCause() {
    assertThatThrownBy(() -> picture().withLabels(new int[5]))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("60 x 36");
    assertThatThrownBy(() -> picture().withInstances(planes(1, 2, new int[2 * AREA])))
        .isInstanceOf(InputException.class)
        .hasMessage(
            "planes: it is 60 x 36 pixels in 2 time points, but the image is 60 x 36 pixels");
    assertThatThrownBy(() -> picture().withLabels(IntStream.range(0, AREA).toArray()).segment())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("withInstances");
  }
}
