package org.pottsflow.gui.objects;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.gui.control.DataTable;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.io.export.Export;
import org.pottsflow.io.export.MeasurementColumns;
import org.pottsflow.io.export.Remarks;
import org.pottsflow.notice.Notice;
import org.pottsflow.segmentation.measure.Measurement;
import org.pottsflow.segmentation.measure.Measurements;
import org.pottsflow.segmentation.measure.ObjectMap;
import org.pottsflow.segmentation.track.Tracks;

/**
 * The objects of one result, measured. Making one takes passes over the image, so keep that off the
 * JavaFX thread.
 */
final class ObjectCount {
  private final Image image;
  private final ObjectMap map;

  private final int[] numbers;
  private final List<MeasurementColumns.Row> rows;
  private final List<Measurement> objects;
  private final int[] byLabel;

  ObjectCount(Image image, ObjectMap map) {
    this.image = image;
    this.map = map;
    numbers = map.numbers();
    rows = MeasurementColumns.Row.ofObjects(image, map);
    objects = rows.stream().map(MeasurementColumns.Row::measurement).toList();
    if (map.isNumbered()) {
      int[] own = rows.stream().mapToInt(MeasurementColumns.Row::number).toArray();
      Arrays.setAll(numbers, i -> numbers[i] == 0 ? 0 : Arrays.binarySearch(own, numbers[i]) + 1);
    }
    byLabel = new Measurements(image, map).objectCounts();
  }

  Grid grid() {
    return image.grid();
  }

  int frame() {
    return image.metadata().frame();
  }

  List<MeasurementColumns.Row> rows() {
    return rows;
  }

  /** What a user should know about the sizes. */
  Optional<Notice> doubt() {
    return Export.OBJECTS.warning(image);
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

  /** A column's name with its unit, for an axis. */
  static String titleOf(String column, Grid grid) {
    String unit = grid.spacing().unit();
    return column
        + switch (column.replaceFirst("_(axis|[xyz])$", "")) {
          case "volume" -> " (" + unit + "³)";
          case "area", "surface_area" -> " (" + unit + "²)";
          case "perimeter", "major", "minor", "centroid" -> " (" + unit + ")";
          default -> "";
        };
  }

  String sizeTitle() {
    return titleOf(grid().isVolume() ? "volume" : "area", grid());
  }

  /** The columns of the exported table, with those that are read most in front. */
  List<DataTable.Column> columns(@Nullable Tracks tracks) {
    List<String> first =
        List.of(
            "object",
            "track",
            "parent",
            "children",
            "area",
            "volume",
            "mean_",
            "circularity",
            "sphericity",
            "perimeter",
            "surface",
            "major",
            "minor",
            "name");
    ToIntFunction<String> rank =
        name ->
            IntStream.range(0, first.size())
                .filter(k -> name.startsWith(first.get(k)))
                .findFirst()
                .orElse(first.size());
    return MeasurementColumns.ofObjects(
            image, false, map.nesting(), new Remarks(null, List.of(), tracks))
        .stream()
        .sorted(Comparator.comparingInt(column -> rank.applyAsInt(column.name())))
        .map(
            column ->
                new DataTable.Column(column.name(), row -> column.cell().apply(rows.get(row))))
        .toList();
  }
}
