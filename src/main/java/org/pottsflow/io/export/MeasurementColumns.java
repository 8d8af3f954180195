package org.pottsflow.io.export;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.ImageMetadata;
import org.pottsflow.image.Timing;
import org.pottsflow.notice.Notice;
import org.pottsflow.segmentation.measure.Intensity;
import org.pottsflow.segmentation.measure.Measurement;
import org.pottsflow.segmentation.measure.Measurements;
import org.pottsflow.segmentation.measure.Nesting;
import org.pottsflow.segmentation.measure.ObjectMap;
import org.pottsflow.segmentation.track.Tracks;

/** The columns of the table of labels or of objects, for files and for the window. */
public final class MeasurementColumns {
  /** A measurement, with its label's number of objects or the object's own number. */
  public record Row(Measurement measurement, int number) {
    /** One for each object. */
    public static List<Row> ofObjects(Image image, ObjectMap objects) {
      Measurements measurements = new Measurements(image, objects);
      int[] numbers = measurements.numbers();
      List<Measurement> measured = measurements.ofObjects().toList();
      return IntStream.range(0, numbers.length)
          .mapToObj(k -> new Row(measured.get(k), numbers[k]))
          .toList();
    }
  }

  /** A cell is text, or a number that is NaN where there is nothing to measure. */
  public record Column(String name, Function<Row, Object> cell) {}

  /** The columns that end a table, in their order, as far as it has them. */
  public static final List<String> LAST =
      List.of(
          "done",
          "surface_area",
          "sphericity",
          "parent",
          "children",
          "track",
          "parent_track",
          "time",
          "time_unit",
          "warnings");

  /** The columns that hold text. */
  public static final Set<String> TEXT = Set.of("name", "unit", "time_unit", "warnings");

  private static final List<String> AXES = List.of("x", "y", "z");

  private final List<Column> columns = new ArrayList<>();
  private final Grid grid;

  private MeasurementColumns(Grid grid) {
    this.grid = grid;
  }

  /** The table of labels, with the number of each one's objects. */
  static List<Column> ofLabels(Image image, boolean series, Remarks remarks) {
    MeasurementColumns table = measured(image, false, series, remarks);
    table.addTime(image.metadata(), series);
    String warnings =
        remarks.warnings().stream().map(Notice::cause).distinct().collect(Collectors.joining(". "));
    table.add("warnings", row -> warnings);
    return List.copyOf(table.columns);
  }

  /** The table of objects. It does not hold on to the image. */
  public static List<Column> ofObjects(
      Image image, boolean series, Nesting nesting, Remarks remarks) {
    MeasurementColumns table = measured(image, true, series, remarks);
    if (image.grid().isVolume()) {
      table.addForm("surface_area", Measurement.Form::boundary);
      table.addForm("sphericity", Measurement.Form::roundness);
    }
    if (!nesting.isEmpty()) {
      table.columns.add(byNumber("parent", nesting::parentOf));
      table.columns.add(new Column("children", row -> nesting.childrenOf(row.number)));
    }
    Tracks tracks = remarks.tracks();
    if (tracks != null) {
      table.columns.add(byNumber("track", number -> OptionalInt.of(tracks.trackOf(number))));
      table.columns.add(byNumber("parent_track", tracks::parentOf));
    }
    table.addTime(image.metadata(), series);
    return List.copyOf(table.columns);
  }

  private static MeasurementColumns measured(
      Image image, boolean ofObjects, boolean series, Remarks remarks) {
    Grid grid = image.grid();
    MeasurementColumns table = new MeasurementColumns(grid);
    table.add("label", row -> row.label().id());
    table.add("name", row -> row.label().name());
    table.columns.add(new Column(ofObjects ? "object" : "objects", Row::number));
    table.add(grid.isVolume() ? "voxels" : "pixels", Measurement::voxels);
    table.add(grid.isVolume() ? "volume" : "area", Measurement::size);
    table.add("unit", row -> grid.spacing().unit());
    table.addAxes("centroid_", AXES, Measurement.Extent::centroid);
    table.addAxes("box_", AXES, Measurement.Extent::first);
    table.addAxes("box_", List.of("width", "height", "depth"), Measurement.Extent::length);
    List<String> channels =
        image.isRgb()
            ? List.of("red", "green", "blue")
            : IntStream.rangeClosed(1, image.channelCount()).mapToObj(Integer::toString).toList();
    for (int c = 0; c < channels.size(); c++) {
      table.addIntensity("mean_" + channels.get(c), c, Intensity::mean);
    }
    if (ofObjects) {
      table.addShape();
    }
    for (int c = 0; c < channels.size(); c++) {
      table.addIntensity("min_" + channels.get(c), c, Intensity::min);
      table.addIntensity("max_" + channels.get(c), c, Intensity::max);
      table.addIntensity("std_" + channels.get(c), c, Intensity::deviation);
    }
    int frame = image.metadata().frame();
    if (series) {
      table.add("frame", row -> frame + 1);
    }
    Boolean done = remarks.done();
    if (done != null) {
      table.add("done", row -> done ? 1 : 0);
    }
    return table;
  }

  private void addTime(ImageMetadata metadata, boolean series) {
    Timing timing = metadata.acquisition().timing();
    double time = timing.timeOf(metadata.frame());
    if (series) {
      add("time", row -> time);
      add("time_unit", row -> timing.unit());
    }
  }

  private static Column byNumber(String name, IntFunction<OptionalInt> cell) {
    return new Column(
        name, row -> cell.apply(row.number).stream().asDoubleStream().findAny().orElse(Double.NaN));
  }

  private void add(String name, Function<Measurement, Object> cell) {
    columns.add(new Column(name, row -> cell.apply(row.measurement)));
  }

  private void addAxes(
      String prefix, List<String> names, ToDoubleFunction<Measurement.Extent> value) {
    IntStream.range(0, grid.axes())
        .forEach(
            axis ->
                add(
                    prefix + names.get(axis),
                    row ->
                        row.extents().isEmpty()
                            ? Double.NaN
                            : value.applyAsDouble(row.extents().get(axis))));
  }

  private void addIntensity(String name, int channel, ToDoubleFunction<Intensity> value) {
    add(name, row -> value.applyAsDouble(row.intensities().get(channel)));
  }

  private void addShape() {
    if (!grid.isVolume()) {
      addForm("perimeter", Measurement.Form::boundary);
      addForm("circularity", Measurement.Form::roundness);
    }
    addForm("major_axis", Measurement.Form::majorAxis);
    addForm("minor_axis", Measurement.Form::minorAxis);
    addForm("touches_border", form -> form.touchesBorder() ? 1 : 0);
  }

  private void addForm(String name, ToDoubleFunction<Measurement.Form> value) {
    add(name, row -> value.applyAsDouble(requireNonNull(row.form())));
  }
}
