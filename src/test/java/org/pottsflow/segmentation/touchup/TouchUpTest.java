package org.pottsflow.segmentation.touchup;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Plane;
import org.pottsflow.image.Spacing;
import org.pottsflow.mark.Contour;
import org.pottsflow.mark.Mask;
import org.pottsflow.mark.Patch;
import org.pottsflow.segmentation.measure.ObjectMap;

/** Touch-ups on light things of a known shape. They have label 1, and the background is 2. */
class TouchUpTest {
  private static final Grid FLAT = new Grid(200, 130);
  private static final Mask.VoxelTest NOTHING = (x, y, z) -> false;

  private static Mask.VoxelTest disc(int centreX, double radius) {
    return (x, y, z) -> Math.hypot(x - centreX, y - 60) < radius;
  }

  private static Mask drawn(int x, int y, int z, int width, int height) {
    return Mask.of(new Box(x, y, z, width, height, 1), (i, j, k) -> true);
  }

  private static ObjectMap result(Grid grid, Mask.VoxelTest found) {
    byte[] slots = new byte[grid.size()];
    Arrays.fill(slots, (byte) 2);
    Mask.of(Box.of(grid), found).forEachIndex(grid, i -> slots[i] = 1);
    return ObjectMap.of(new LabelMap(grid, Label.numbered(2), slots), 2);
  }

  private static TouchUp on(Grid grid, Mask.VoxelTest light, Mask.VoxelTest found) {
    Random random = new Random(4);
    float[] values = new float[grid.size()];
    Mask.of(Box.of(grid), light).forEachIndex(grid, i -> values[i] = 120);
    IntStream.range(0, values.length).forEach(i -> values[i] += 40 + random.nextInt(16));
    return new TouchUp(Image.of(grid, 8, values), result(grid, found));
  }

  /** The IoU of label 1 with a shape, once a patch lies on a result. */
  private static double overlap(ObjectMap result, Patch patch, Mask.VoxelTest wanted) {
    LabelMap found = result.patchedLabels(List.of(patch), 0);
    LabelMap truth = result(found.grid(), wanted).labels();
    int[] counts = new int[5];
    IntStream.range(0, found.grid().size()).forEach(i -> counts[found.idAt(i) + truth.idAt(i)]++);
    return counts[2] / (double) (counts[2] + counts[3]);
  }

  @Test
  void aStrokeFillsTheMissingPartOutToTheEdge() {
    TouchUp touchUp = on(FLAT, disc(90, 40), (x, y, z) -> disc(90, 40).test(x, y, z) && x < 105);

    assertThat(overlap(touchUp.result(), touchUp.stroke(1, drawn(114, 45, 0, 4, 30)), disc(90, 40)))
        .isGreaterThan(0.98);
  }

  @Test
  void aStrokeOfTheBackgroundTakesALeakAndLeavesTheThing() {
    TouchUp touchUp =
        on(
            FLAT,
            disc(70, 30),
            (x, y, z) -> disc(70, 30).test(x, y, z) || disc(110, 18).test(x, y, z));

    assertThat(overlap(touchUp.result(), touchUp.stroke(2, drawn(112, 50, 0, 3, 20)), disc(70, 30)))
        .isGreaterThan(0.98);
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 11, 25, 50})
  void aClickAddsAThingOfAnySize(int radius) {
    TouchUp touchUp = on(FLAT, disc(90, radius), NOTHING);

    Patch patch = touchUp.click(1, drawn(90, 60, 0, 2, 2));

    assertThat(overlap(touchUp.result(), patch, disc(90, radius))).isGreaterThan(0.9);
    assertThat(patch.apart()).isTrue();
  }

  @Test
  void aBoxAddsItsThingAndLeavesTheOthers() {
    Mask.VoxelTest both = (x, y, z) -> disc(50, 20).test(x, y, z) || disc(140, 20).test(x, y, z);
    TouchUp touchUp = on(FLAT, both, disc(50, 20));

    Patch patch =
        touchUp.enclosed(1, Contour.rectangle(Plane.XY, 0, 115, 35, 165, 85)).orElseThrow();

    assertThat(overlap(touchUp.result(), patch, both)).isGreaterThan(0.95);
  }

  @Test
  void aStrokeInOneSliceAddsAWholeBall() {
    Mask.VoxelTest ball = (x, y, z) -> Math.hypot(Math.hypot(x - 30, y - 20), 2 * (z - 8)) < 10;
    TouchUp touchUp = on(new Grid(60, 44, 17, new Spacing(1, 1, 2, "um")), ball, NOTHING);

    assertThat(overlap(touchUp.result(), touchUp.stroke(1, drawn(24, 19, 8, 12, 3)), ball))
        .isGreaterThan(0.9);
  }

  @Test
  void anOutlineFollowsThePixelsOfALargeImage() {
    Mask.VoxelTest large = (x, y, z) -> Math.hypot(x - 450, y - 350) < 220;
    TouchUp touchUp = on(new Grid(900, 700), large, NOTHING);

    assertThat(overlap(touchUp.result(), touchUp.stroke(1, drawn(300, 345, 0, 300, 10)), large))
        .isGreaterThan(0.995);
  }

  @Test
  void aStrokeOnAnEvenImageStaysClose() {
    TouchUp touchUp = on(FLAT, NOTHING, NOTHING);

    Mask taken = touchUp.stroke(1, drawn(90, 60, 0, 20, 3)).mask();

    assertThat(taken.size()).isGreaterThanOrEqualTo(60);
    assertThat(taken.box().union(new Box(70, 40, 0, 60, 43, 1)))
        .isEqualTo(new Box(70, 40, 0, 60, 43, 1));
  }

  @Test
  void aRemovedThingStaysAwayWhenALaterResultDrawsItWider() {
    TouchUp touchUp = on(FLAT, disc(50, 15), disc(50, 15));
    Patch removal = touchUp.stroke(2, drawn(44, 59, 0, 12, 3));

    ObjectMap later =
        result(FLAT, (x, y, z) -> disc(50, 17).test(x, y, z) || disc(140, 20).test(x, y, z));

    assertThat(overlap(later, removal, disc(140, 20))).isEqualTo(1);
  }

  @Test
  void anAddedThingStaysOneObjectWhenALaterResultFindsItToo() {
    TouchUp touchUp = on(FLAT, disc(50, 15), NOTHING);
    Patch added = touchUp.click(1, drawn(50, 60, 0, 2, 2));

    ObjectMap later = result(FLAT, disc(51, 16)).patched(List.of(added), 0);

    assertThat(Arrays.stream(later.numbers()).distinct()).containsExactly(0, 1);
    assertThat(later.labels().counts()[0]).isEqualTo(added.mask().size());
  }
}
