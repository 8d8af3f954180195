package org.pottsflow.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LabelMapTest {
  private static final Grid GRID = new Grid(401, 99);

  @Test
  void countsFindEverySparseSeed() {
    Random random = new Random(1);
    for (int round = 0; round < 30; round++) {
      byte[] slots = new byte[GRID.size()];
      int[] expected = new int[3];
      for (int i = random.nextInt(2); i < slots.length; i += 1 + random.nextInt(1 + 300 * round)) {
        slots[i] = (byte) (1 + random.nextInt(3));
        expected[slots[i] - 1]++;
      }
      assertThat(new LabelMap(GRID, Label.numbered(3), slots).counts()).isEqualTo(expected);
    }
  }

  @Test
  void slotsStandForAnyIds() {
    LabelMap map =
        new LabelMap(new Grid(3, 1), List.of(Label.of(70_000), Label.of(7)), new byte[] {2, 0, 1});

    assertThat(List.of(map.idAt(0), map.idAt(1), map.idAt(2))).containsExactly(7, 0, 70_000);
  }

  @Test
  void twoLabelsCannotShareAnId() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> LabelMap.empty(GRID, List.of(Label.of(4), Label.of(4))));
  }

  @Test
  void allDefaultColoursDiffer() {
    assertThat(Label.numbered(Label.MAX_COUNT)).extracting(Label::rgb).doesNotHaveDuplicates();
  }
}
