package org.pottsflow.gui.objects;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.pottsflow.gui.control.DataTable;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.io.export.MeasurementColumns;
import org.pottsflow.segmentation.measure.Measurement;
import org.pottsflow.segmentation.measure.Measurements;
import org.pottsflow.segmentation.measure.ObjectEdit;
import org.pottsflow.segmentation.measure.ObjectMap;
import org.pottsflow.segmentation.measure.ObjectSettings;

/**
 * The objects of one result, measured. Making one takes passes over the image, so keep that off the
 * JavaFX thread.
 */
final class ObjectCount {
  private final Image image;
  private final ObjectMap map;
  private final int[] numbers;
  private final List<Measurement> objects;
  private final int[] byLabel;

  ObjectCount(Image image, ObjectMap map) {
    this.image = image;
    this.map = map;
    numbers = map.numbers();
    Measurements measurements = new Measurements(image, map);
    objects = measurements.ofObjects().toList();
    byLabel = measurements.objectCounts();
  }

  Grid grid() {
    return image.grid();
  }

  /** The object numbered k is at k − 1. */
  List<Measurement> objects() {
    return objects;
  }

  /** The number of a voxel's object, or 0 for none. */
  int numberAt(int voxel) {
    return numbers[voxel];
  }

  /** Whether a cut or a join would change the number of objects. */
  boolean isChangedBy(ObjectEdit edit) {
    return IntStream.of(
                new Measurements(
                        image, map.refined(ObjectSettings.DEFAULT.withEdits(List.of(edit)), image))
                    .objectCounts())
            .sum()
        != objects.size();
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
                        column.cell().apply(new MeasurementColumns.Row(objects.get(row), row + 1))))
        .toList();
  }
}
