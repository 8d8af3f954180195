package org.pottsflow.segmentation.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Spacing;

class MeasurementsTest {
  private static final double[] SPACING = {0.5, 0.25, 3};

  @Test
  void labelsAndObjectsAgreeWithAVoxelByVoxelCount() {
    Random random = new Random(1);
    for (int trial = 0; trial < 60; trial++) {
      Spacing spacing = new Spacing(SPACING[0], SPACING[1], SPACING[2], "mm");
      Grid grid = new Grid(1 + random.nextInt(14), 1 + random.nextInt(9), 1 + trial % 3, spacing);
      LabelMap map = Blobs.of(grid, Label.numbered(3), random);
      float[] values = new float[grid.size()];
      for (int i = 0; i < values.length; i++) {
        values[i] = random.nextInt(5) == 0 ? Float.NaN : random.nextInt(1000);
      }
      Image image = Image.of(grid, 32, values);
      Measurements measurements = new Measurements(image, ObjectMap.of(map, 0));

      int[] numbers = Blobs.objectNumbers(map);
      List<Measurement> objects = measurements.ofObjects().toList();
      assertThat(objects).hasSize(Arrays.stream(numbers).max().orElseThrow());
      for (int object = 0; object < objects.size(); object++) {
        int number = object + 1;
        assertMeasures(objects.get(object), image, map, i -> numbers[i] == number);
      }
      for (Measurement label : measurements.ofLabels()) {
        int id = label.label().id();
        assertMeasures(label, image, map, i -> map.idAt(i) == id);
        assertThat(measurements.objectCounts()[id - 1])
            .isEqualTo(objects.stream().filter(object -> object.label().id() == id).count());
      }
    }
  }

  @Test
  void everySquareOfALargeChessboardIsAnObject() {
    Grid grid = new Grid(501, 400);
    byte[] slots = new byte[grid.size()];
    for (int i = 0; i < slots.length; i++) {
      slots[i] = (byte) (1 + i % 2);
    }
    Image image = Image.of(grid, 8, new float[grid.size()]);
    assertThat(
            new Measurements(image, ObjectMap.of(new LabelMap(grid, Label.numbered(2), slots), 0))
                .objectCounts())
        .containsExactly(100_200, 100_200);
  }

  private static void assertMeasures(
      Measurement actual, Image image, LabelMap map, IntPredicate member) {
    Grid grid = image.grid();
    int[] voxels = IntStream.range(0, grid.size()).filter(member).toArray();
    assertThat(actual.voxels()).isEqualTo(voxels.length);
    assertThat(actual.size()).isEqualTo(voxels.length * (grid.isVolume() ? 0.375 : 0.125));
    double mean =
        Arrays.stream(voxels)
            .mapToDouble(i -> image.channel(0)[i])
            .filter(value -> !Double.isNaN(value))
            .average()
            .orElse(Double.NaN);
    assertThat(actual.means()).containsExactly(mean);
    assertThat(actual.extents()).hasSize(voxels.length == 0 ? 0 : 3);
    for (int axis = 0; axis < actual.extents().size(); axis++) {
      int along = axis;
      IntSummaryStatistics at =
          Arrays.stream(voxels).map(i -> Blobs.position(grid, i)[along]).summaryStatistics();
      Measurement.Extent extent = actual.extents().get(axis);
      assertThat(actual.label().id()).isEqualTo(map.idAt(voxels[0]));
      assertThat(extent.centroid())
          .isCloseTo((at.getAverage() + 0.5) * SPACING[axis], within(1e-9));
      assertThat(extent.first()).isEqualTo(at.getMin());
      assertThat(extent.length()).isEqualTo(at.getMax() - at.getMin() + 1);
    }
  }
}
