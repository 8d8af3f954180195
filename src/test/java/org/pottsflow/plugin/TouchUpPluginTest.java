package org.pottsflow.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pottsflow.plugin.PluginRuns.stroke;

import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.Roi;
import ij.process.FloatProcessor;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pottsflow.image.InputException;
import org.pottsflow.notice.Notice;

class TouchUpPluginTest {
  private static final int WIDTH = 60;
  private static final int HEIGHT = 36;

  /** A time point for each three values, which are those of squares around x = 10, 30 and 50. */
  private static ImagePlus squares(int... values) {
    ImageStack stack = new ImageStack(WIDTH, HEIGHT);
    for (int first = 0; first < values.length; first += 3) {
      FloatProcessor plane = new FloatProcessor(WIDTH, HEIGHT);
      for (int k = 0; k < 3; k++) {
        plane.setValue(values[first + k]);
        plane.fillRect(5 + 20 * k, 11, 11, 11);
      }
      stack.addSlice(plane);
    }
    ImagePlus image = new ImagePlus("squares", stack);
    image.setDimensions(1, 1, stack.size());
    return image;
  }

  private static Roi on(int square, String name, int frame) {
    return stroke(name, 7 + 20 * square, 16, 13 + 20 * square, 16, frame);
  }

  private static PluginResults run(ImagePlus mask, boolean instances, Roi... strokes) {
    int[] bright = IntStream.generate(() -> 200).limit(3L * mask.getStackSize()).toArray();
    return TouchUpPlugin.touchUp(
        new TouchUpChoices(squares(bright), mask, new PluginResults.Wanted(instances, true, true)),
        List.of(strokes));
  }

  private static float[] voxels(ImagePlus image) {
    return image
        .getStack()
        .convertToFloat()
        .getVoxels(0, 0, 0, WIDTH, HEIGHT, image.getStackSize(), null);
  }

  /** A touch-up may round a square's corners, so its rim does not count. */
  private static void assertSquares(PluginResults results, int... values) {
    float[] found = voxels(results.labelImage());
    float[] wanted = voxels(squares(values));
    assertThat(found).hasSameSizeAs(wanted);
    assertThat(IntStream.range(0, found.length).filter(i -> found[i] != wanted[i]))
        .allMatch(i -> Math.max(Math.abs(i % 20 - 10), Math.abs(i / WIDTH % HEIGHT - 16)) == 5);
  }

  @Test
  void untouchedObjectsKeepTheirNumbersInTheImageTheTableAndTheRois() {
    PluginResults results = run(squares(40, 7, 40, 300, 0, 0, 0, 70_000, 7), true);
    assertThat(voxels(results.labelImage()))
        .isEqualTo(voxels(squares(40, 7, 40, 300, 0, 0, 0, 70_000, 7)));
    assertThat(results.labelImage().getNFrames()).isEqualTo(3);
    assertThat(results.rows())
        .map(row -> ((Number) row.get("object")).intValue())
        .containsExactly(7, 40, 300, 7, 70_000);
    assertThat(results.rows())
        .map(row -> ((Number) row.get("area")).intValue())
        .containsExactly(121, 242, 121, 121, 121);
    assertThat(results.rois())
        .map(Roi::getName)
        .containsExactly(
            "1-Label-1_40_t1",
            "1-Label-1_7_t1",
            "1-Label-1_300_t2",
            "1-Label-1_70000_t3",
            "1-Label-1_7_t3");
  }

  @Test
  void aRoiNamedBackgroundRemovesAndAnyOtherAddsOnItsTimePoint() {
    assertSquares(
        run(squares(4, 7, 0, 4, 7, 0), true, on(1, "Background-2", 2), on(2, "0016-0050", 1)),
        4,
        7,
        8,
        4,
        0,
        0);
  }

  @Test
  void amongSeveralLabelsARoiNeedsANameOrAGroup() {
    Roi grouped = on(0, "", 0);
    grouped.setGroup(12);
    assertSquares(
        run(squares(1, 12, 0), false, grouped, on(1, "label 1", 0), on(2, "Label 12-1", 0)),
        12,
        1,
        12);
    assertThatThrownBy(() -> run(squares(1, 12, 0), false, on(2, "cell", 0)))
        .hasMessageContaining("'cell' belongs to no label");
  }

  @Test
  void anEmptyMaskGainsItsFirstLabel() {
    assertSquares(run(squares(0, 0, 0), false, on(1, "", 0)), 0, 1, 0);
  }

  @Test
  void aMaskWithoutZeroCanLoseARegion() {
    ImagePlus mask = squares(0, 0, 0);
    mask.getProcessor().add(3);
    ImagePlus result = run(mask, false, on(1, "background", 0)).labelImage();
    assertThat(result.getProcessor().get(30, 12)).isZero();
    assertThat(result.getProcessor().get(10, 12)).isEqualTo(3);
  }

  @Test
  void aMaskOfOneTimePointIsThatOfTheOneOnView() {
    ImagePlus image = squares(0, 0, 0, 200, 200, 200);
    image.setT(2);
    PluginResults results =
        TouchUpPlugin.touchUp(
            new TouchUpChoices(
                image, squares(5, 0, 0), new PluginResults.Wanted(false, false, false)),
            List.of(on(1, "", 1), on(2, "", 2)));
    assertSquares(results, 5, 0, 5);
    assertThat(results.warnings())
        .singleElement()
        .extracting(Notice::cause)
        .asString()
        .contains("1 of the ROIs");
  }

  @Test
  void tooManyLabelsNameTheCheckbox() {
    ImagePlus mask =
        new ImagePlus(
            "mask",
            new FloatProcessor(WIDTH, HEIGHT, IntStream.range(0, WIDTH * HEIGHT).toArray()));
    assertThatThrownBy(() -> run(mask, false))
        .isInstanceOfSatisfying(
            InputException.class,
            failure ->
                assertThat(PluginCommand.explain(mask, failure)).endsWith("tick Instances."));
  }
}
