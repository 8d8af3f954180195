package org.pottsflow.io.export;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.segmentation.measure.Intensity;
import org.pottsflow.segmentation.measure.Measurement;

/** The columns of the table of labels or of objects, for files and for the window. */
public final class MeasurementColumns {
  /** A measurement, with its label's number of objects or the object's own number. */
  public record Row(Measurement measurement, int number) {}

  /** A cell is text, or a number that is NaN where there is nothing to measure. */
  public record Column(String name, Function<Row, Object> cell) {}

  /** The last column, in the tables of work that has any image that is done. */
  public static final String DONE = "done";

  private static final List<String> AXES = List.of("x", "y", "z");

  private final List<Column> columns = new ArrayList<>();
  private final Grid grid;

  private MeasurementColumns(Grid grid) {
    this.grid = grid;
  }

  /** The two tables differ in their third column, and in that objects have a shape. */
  public static List<Column> of(Image image, boolean ofObjects) {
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
    return List.copyOf(table.columns);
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
      addForm("perimeter", Measurement.Form::perimeter);
      addForm("circularity", Measurement.Form::circularity);
    }
    addForm("major_axis", Measurement.Form::majorAxis);
    addForm("minor_axis", Measurement.Form::minorAxis);
    addForm("touches_border", form -> form.touchesBorder() ? 1 : 0);
  }

  private void addForm(String name, ToDoubleFunction<Measurement.Form> value) {
    add(name, row -> value.applyAsDouble(requireNonNull(row.form())));
  }
}
