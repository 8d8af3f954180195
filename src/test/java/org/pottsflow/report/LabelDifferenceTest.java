package org.pottsflow.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Spacing;
import org.pottsflow.render.Viewport;

class LabelDifferenceTest {
  private static final Grid GRID = new Grid(200, 100, 2, Spacing.PIXELS);

  @Test
  void zoomedInAMarkCoversExactlyItsPixel() {
    assertThat(marks(new Viewport(130, 60, 3, 12, 9, 1), 131, 62))
        .containsExactly(75, 76, 77, 87, 88, 89, 99, 100, 101);
  }

  @Test
  void zoomedOutEverySinglePixelIsStillSeen() {
    for (int x = 0; x < 200; x++) {
      assertThat(marks(new Viewport(0, 0, 0.1, 20, 10, 1), x, x / 2)).as("x = %d", x).isNotEmpty();
    }
  }

  @Test
  void pixelsOutsideTheViewOrOnAnotherSliceAreNotMarked() {
    assertThat(marks(new Viewport(130, 60, 3, 12, 9, 1), 129, 62)).isEmpty();
    assertThat(marks(new Viewport(130, 60, 3, 12, 9, 0), 131, 62)).isEmpty();
  }

  private static List<Integer> marks(Viewport view, int x, int y) {
    LabelMap reference = LabelMap.empty(GRID, Label.numbered(2));
    LabelMap labels = LabelMap.empty(GRID, Label.numbered(2));
    labels.slots()[GRID.index(x, y, 1)] = 2;
    int[] argb = new int[view.width() * view.height()];
    Arrays.fill(argb, LabelDifference.MARK);
    LabelDifference.draw(argb, view, labels, reference);
    return IntStream.range(0, argb.length)
        .filter(i -> argb[i] == LabelDifference.MARK)
        .boxed()
        .toList();
  }
}
