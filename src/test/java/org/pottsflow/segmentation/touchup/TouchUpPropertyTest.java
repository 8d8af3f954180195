package org.pottsflow.segmentation.touchup;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pottsflow.filter.Fields;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Plane;
import org.pottsflow.image.Spacing;
import org.pottsflow.mark.Contour;
import org.pottsflow.mark.FixedResult;
import org.pottsflow.mark.Mask;
import org.pottsflow.mark.Patch;
import org.pottsflow.segmentation.measure.ObjectMap;

/** Random gestures on random scenes of balls, whose results miss, misplace and invent some. */
class TouchUpPropertyTest {
  private static final int BACKGROUND = 3;
  private static final int SCENES = 3;
  private static final int GESTURES = 12;

  @ParameterizedTest
  @CsvSource({
    "70, 48, 1, REGIONS",
    "70, 48, 1, NUMBERED",
    "26, 20, 5, REGIONS",
    "26, 20, 5, NUMBERED"
  })
  void noGestureChangesAVoxelThatIsNotJoinedToIt(
      int width, int height, int depth, FixedResult.Parts parts) {
    Grid grid = new Grid(width, height, depth, new Spacing(1, 1, 2, "um"));
    int spread = 0;
    for (int seed = 0; seed < SCENES; seed++) {
      Random random = Fields.sequence(seed + (parts.areNumbered() ? 20 : 0));
      float[] values = new float[grid.size()];
      int[] numbers = new int[grid.size()];
      for (int ball = 1; ball <= 12; ball++) {
        int number = ball;
        int centre = random.nextInt(grid.size());
        ball(grid, centre, 3 + random.nextInt(7))
            .forEachIndex(grid, i -> values[i] = 60 + 15 * number);
        ball(grid, ball % 4 == 0 ? random.nextInt(grid.size()) : centre, 2 + random.nextInt(8))
            .forEachIndex(grid, i -> numbers[i] = number);
      }
      IntStream.range(0, values.length).forEach(i -> values[i] += random.nextInt(20));
      Image image = Image.of(grid, 8, values);
      FixedResult fixed =
          FixedResult.of(
              grid, parts, i -> numbers[i] == 0 ? BACKGROUND : 1 + numbers[i] % 2, i -> numbers[i]);
      ObjectMap below = ObjectMap.of(fixed.toMap(Label.numbered(3)), BACKGROUND, fixed);

      List<Patch> patches = new ArrayList<>();
      for (int step = 0; step < GESTURES; step++) {
        ObjectMap before = below.patched(patches, 0);
        int label = 1 + random.nextInt(3);
        Mask gesture = gesture(new TouchUp(image, before), label, random, patches);
        LabelMap after = below.patched(patches, 0).labels();

        IntPredicate changed = i -> after.idAt(i) != before.labels().idAt(i);
        BitSet joined = joined(grid, gesture, i -> changed.test(i) && after.idAt(i) == label);
        assertThat(IntStream.range(0, grid.size()).filter(changed).filter(i -> !joined.get(i)))
            .as("stray voxels in scene %d after gesture %d", seed, step)
            .isEmpty();
        spread += joined.cardinality() > gesture.size() ? 1 : 0;
      }
    }
    assertThat(spread).as("gestures that took more than their own voxels").isGreaterThan(SCENES);
  }

  /** Adds the patch of a stroke, a click or a box, and returns the voxels that it was drawn on. */
  private static Mask gesture(TouchUp touchUp, int label, Random random, List<Patch> patches) {
    Grid grid = touchUp.image().grid();
    int x = random.nextInt(grid.width() - 12);
    int y = random.nextInt(grid.height() - 12);
    int z = random.nextInt(grid.depth());
    int kind = random.nextInt(3);
    Box box =
        switch (kind) {
          case 0 -> new Box(x, y, z, 1 + random.nextInt(12), 2, 1);
          case 1 -> new Box(x, y, z, 1, 1, 1);
          default -> new Box(x, y, 0, 12, 11, grid.depth());
        };
    Mask drawn = Mask.of(box, (i, j, k) -> true);
    switch (kind) {
      case 0 -> patches.add(touchUp.stroke(label, drawn));
      case 1 -> patches.add(touchUp.click(label, drawn));
      default ->
          touchUp
              .enclosed(label, Contour.rectangle(Plane.XY, z, x, y, x + 12, y + 11))
              .ifPresent(patches::add);
    }
    return drawn;
  }

  private static Mask ball(Grid grid, int centre, int radius) {
    Box at = Box.ofVoxel(grid, centre);
    return Mask.of(
        Box.of(grid),
        (x, y, z) -> Math.hypot(Math.hypot(x - at.x(), y - at.y()), 2 * (z - at.z())) < radius);
  }

  /** A search by sides, which shares no code with the product's. */
  private static BitSet joined(Grid grid, Mask start, IntPredicate open) {
    BitSet seen = new BitSet();
    Deque<Integer> waiting = new ArrayDeque<>();
    start.forEachIndex(grid, seen::set);
    seen.stream().forEach(waiting::add);
    while (!waiting.isEmpty()) {
      int voxel = waiting.remove();
      for (int axis = 0; axis < 3; axis++) {
        int at = voxel / grid.stride(axis) % grid.length(axis);
        for (int step : new int[] {-1, 1}) {
          int next = voxel + step * grid.stride(axis);
          if (at + step >= 0
              && at + step < grid.length(axis)
              && !seen.get(next)
              && open.test(next)) {
            seen.set(next);
            waiting.add(next);
          }
        }
      }
    }
    return seen;
  }
}
