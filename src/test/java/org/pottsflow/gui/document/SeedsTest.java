package org.pottsflow.gui.document;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.geom.Line2D;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.pottsflow.gui.viewer.ImagePoint;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Plane;
import org.pottsflow.image.Spacing;
import org.pottsflow.mark.Seeds;

class SeedsTest {
  @Test
  void randomStrokesMatchAFlatArrayAndLeaveEarlierStatesAlone() {
    Random random = new Random(5);
    Grid grid = new Grid(301, 197, 2, Spacing.PIXELS);
    List<Label> labels = Label.numbered(Label.MAX_COUNT);
    byte[] expected = new byte[grid.size()];
    Seeds seeds = Seeds.empty(grid);
    for (int stroke = 0; stroke < 60; stroke++) {
      ImagePoint from = new ImagePoint(random.nextDouble(-60, 360), random.nextDouble(-60, 260));
      ImagePoint to = new ImagePoint(random.nextDouble(-60, 360), random.nextDouble(-60, 260));
      double diameter = Math.exp(random.nextDouble(0.5, 6));
      int z = random.nextInt(2);
      int slot = List.of(0, 1, 2, 64).get(random.nextInt(4));
      Seeds earlier = seeds;
      byte[] before = expected.clone();

      seeds =
          seeds.painted(
              new BrushSweep(Plane.XY, z, from, to, diameter / 2, diameter / 2), old -> slot);

      Line2D path = new Line2D.Double(from.x(), from.y(), to.x(), to.y());
      for (int i = 0; i < grid.sliceSize(); i++) {
        if (path.ptSegDist(i % 301 + 0.5, Math.floorDiv(i, 301) + 0.5) <= diameter / 2) {
          expected[z * grid.sliceSize() + i] = (byte) slot;
        }
      }
      LabelMap map = seeds.toMap(labels);
      assertThat(Arrays.mismatch(map.slots(), expected)).as("first wrong voxel").isEqualTo(-1);
      assertThat(Arrays.mismatch(earlier.toMap(labels).slots(), before)).isEqualTo(-1);
      assertThat(Arrays.mismatch(Seeds.of(map).toMap(labels).slots(), expected)).isEqualTo(-1);
      assertThat(seeds.usedCount())
          .isEqualTo(Arrays.stream(map.counts()).filter(n -> n > 0).count());
    }
  }

  @Test
  void theSmallestBrushMarksThePixelUnderACornerClick() {
    ImagePoint corner = new ImagePoint(3.02, 1.97);

    Seeds seeds =
        Seeds.empty(new Grid(7, 4))
            .painted(new BrushSweep(Plane.XY, 0, corner, corner, 0.5, 0.5), old -> 1);

    assertThat(seeds.slotAt(3, 1, 0)).isEqualTo(1);
    assertThat(seeds.toMap(Label.numbered(1)).counts()).containsExactly(1);
  }

  @Test
  void aStrokeJustBesideTheImageChangesNothing() {
    Seeds empty = Seeds.empty(new Grid(70, 40));
    BrushSweep beside =
        new BrushSweep(Plane.XY, 0, new ImagePoint(90, 0), new ImagePoint(90, 60), 10, 10);

    assertThat(empty.painted(beside, old -> 1)).isSameAs(empty);
  }
}
