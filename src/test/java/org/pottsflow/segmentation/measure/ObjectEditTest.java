package org.pottsflow.segmentation.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pottsflow.cost.Phantom;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Spacing;

class ObjectEditTest {
  private static final Grid GRID = new Grid(40, 26);

  /** Label 2 is the background. */
  private static ObjectMap edit(Phantom phantom, ObjectEdit... edits) {
    return ObjectMap.of(new LabelMap(phantom.grid, Label.numbered(3), phantom.truth), 2)
        .refined(
            ObjectSettings.DEFAULT.withEdits(List.of(edits)),
            phantom.grey(phantom.levels(0, 1, 2, 3)));
  }

  private static ObjectEdit cut(double x0, double y0, double x1, double y1) {
    return new ObjectEdit(ObjectEdit.Kind.CUT, x0, y0, x1, y1, 0);
  }

  private static ObjectEdit join(double x0, double y0, double x1, double y1) {
    return new ObjectEdit(ObjectEdit.Kind.JOIN, x0, y0, x1, y1, 0);
  }

  @Test
  void aCutAtAnyAngleGivesEachPixelToItsSideAndAJoinUndoesIt() {
    Phantom disc = new Phantom(GRID, (x, y, z) -> Math.hypot(x - 20, y - 13) < 10 ? 1 : 2);
    Random random = new Random(5);
    for (int trial = 0; trial < 60; trial++) {
      double angle = 2 * Math.PI * random.nextDouble();
      double dx = Math.cos(angle);
      double dy = Math.sin(angle);
      ObjectEdit cut = cut(20.3 - 30 * dx, 13.4 - 30 * dy, 20.3 + 30 * dx, 13.4 + 30 * dy);
      ObjectMap halves = edit(disc, cut);
      int[] numbers = halves.numbers();
      assertThat(halves.labels().slots()).isEqualTo(disc.truth);
      assertThat(
              IntStream.range(0, numbers.length)
                  .filter(i -> numbers[i] > 0)
                  .mapToObj(
                      i -> List.of(numbers[i], (disc.x(i) - 19.8) * dy > (disc.y(i) - 12.9) * dx))
                  .distinct())
          .as("pairs of object and side at %s", angle)
          .hasSize(2);
      assertThat(numbers).containsOnly(0, 1, 2);
      assertThat(
              edit(disc, cut, join(20 - 5 * dy, 13 + 5 * dx, 20 + 5 * dy, 13 - 5 * dx)).numbers())
          .containsOnly(0, 1);
    }
  }

  @Test
  void aCutPartsOnlyWhatItCrossesWhole() {
    Phantom hook =
        new Phantom(
            GRID,
            (x, y, z) -> y > 3 && y < 22 && x > 3 && x < 36 && (x < 9 || y < 9 || y > 16) ? 1 : 2);
    assertThat(edit(hook, cut(20, 1, 20, 6)).numbers()).containsOnly(0, 1);
    assertThat(edit(hook, cut(20, 6, 20, 6)).numbers()).containsOnly(0, 1);
    int[] numbers = edit(hook, cut(20, 1, 20, 12)).numbers();
    assertThat(numbers).containsOnly(0, 1, 2);
    assertThat(numbers[GRID.index(30, 19, 0)]).isEqualTo(numbers[GRID.index(5, 5, 0)]);
  }

  @Test
  void aCutRunsThroughSlicesThatAreWiderThanItself() {
    Grid stack = new Grid(40, 26, 3, Spacing.PIXELS);
    int[] numbers =
        edit(
                new Phantom(stack, (x, y, z) -> Math.hypot(x - 20, y - 13) < 4 + 4 * z ? 1 : 2),
                cut(20, 8, 20, 19))
            .numbers();
    assertThat(numbers).containsOnly(0, 1, 2);
    assertThat(numbers[stack.index(19, 3, 2)]).isNotEqualTo(numbers[stack.index(20, 3, 2)]);
  }

  @Test
  void aJoinBridgesTheGapAndLeavesOtherLabelsAlone() {
    Phantom bars =
        new Phantom(GRID, (x, y, z) -> y < 5 || y > 20 || x % 10 > 6 ? 2 : x < 20 ? 1 : 3);
    ObjectMap joined = edit(bars, join(2, 10.5, 35, 10.5));
    assertThat(joined.numbers()).containsOnly(0, 1, 2, 3);
    assertThat(joined.labels().counts())
        .containsExactly(2 * 7 * 16 + 3, 40 * 26 - 4 * 7 * 16 - 3, 2 * 7 * 16);
  }
}
