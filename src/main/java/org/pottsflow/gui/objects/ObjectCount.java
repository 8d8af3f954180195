package org.pottsflow.gui.objects;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.pottsflow.gui.control.DataTable;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.io.export.MeasurementColumns;
import org.pottsflow.segmentation.measure.Measurement;
import org.pottsflow.segmentation.measure.Measurements;
import org.pottsflow.segmentation.measure.ObjectMap;

/**
 * The objects of one result, measured. Making one takes passes over the image, so keep that off the
 * JavaFX thread.
 */
final class ObjectCount {
  private final Image image;
  private final ObjectMap map;
  private final int[] ownNumbers;
  private final int[] numbers;
  private final List<Measurement> objects;
  private final int[] byLabel;

  ObjectCount(Image image, ObjectMap map) {
    this.image = image;
    this.map = map;
    numbers = map.numbers();
    Measurements measurements = new Measurements(image, map);
    objects = measurements.ofObjects().toList();
    ownNumbers = measurements.numbers();
    if (map.isNumbered()) {
      Map<Integer, Integer> places = new HashMap<>();
      IntStream.range(0, ownNumbers.length).forEach(k -> places.put(ownNumbers[k], k + 1));
      Arrays.setAll(numbers, i -> numbers[i] == 0 ? 0 : places.getOrDefault(numbers[i], 0));
    }
    byLabel = measurements.objectCounts();
  }

  Grid grid() {
    return image.grid();
  }

  /** In the order of the table's rows. */
  List<Measurement> objects() {
    return objects;
  }

  /** The place of a voxel's object among these, from 1; or 0 for none. */
  int numberAt(int voxel) {
    return numbers[voxel];
  }

  /** A voxel of a row's object. */
  int voxelOf(int row) {
    int first =
        grid()
            .index(
                0,
                objects.get(row).extents().get(1).first(),
                objects.get(row).extents().get(2).first());
    return IntStream.range(first, numbers.length)
        .filter(i -> numbers[i] == row + 1)
        .findFirst()
        .orElseThrow();
  }

  /** The count, with that of each label where several have objects. */
  String summary() {
    List<Label> labels = map.labels().labels();
    List<String> parts =
        IntStream.range(0, byLabel.length)
            .filter(k -> byLabel[k] > 0)
            .mapToObj(k -> labels.get(k).name() + " (" + byLabel[k] + ")")
            .toList();
    return String.format(
        Locale.ROOT,
        "%,d %s%s",
        objects.size(),
        objects.size() == 1 ? "object" : "objects",
        parts.size() > 1 ? ": " + String.join(", ", parts) : "");
  }

  String sizeTitle() {
    return grid().isVolume()
        ? "Volume (" + grid().spacing().unit() + "³)"
        : "Area (" + grid().spacing().unit() + "²)";
  }

  /** The columns of the exported table, with those that are read most in front. */
  List<DataTable.Column> columns() {
    List<String> first =
        List.of(
            "object",
            "area",
            "volume",
            "mean_",
            "circularity",
            "perimeter",
            "major",
            "minor",
            "name");
    ToIntFunction<String> rank =
        name ->
            IntStream.range(0, first.size())
                .filter(k -> name.startsWith(first.get(k)))
                .findFirst()
                .orElse(first.size());
    return MeasurementColumns.of(image, true).stream()
        .sorted(Comparator.comparingInt(column -> rank.applyAsInt(column.name())))
        .map(
            column ->
                new DataTable.Column(
                    column.name(),
                    row ->
                        column
                            .cell()
                            .apply(new MeasurementColumns.Row(objects.get(row), ownNumbers[row]))))
        .toList();
  }
}
