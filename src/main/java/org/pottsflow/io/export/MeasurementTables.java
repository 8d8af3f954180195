package org.pottsflow.io.export;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.QuoteMode;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Image;
import org.pottsflow.io.SpreadsheetText;
import org.pottsflow.segmentation.measure.Intensity;
import org.pottsflow.segmentation.measure.Measurement;
import org.pottsflow.segmentation.measure.Measurement.Extent;
import org.pottsflow.segmentation.measure.Measurements;

/** Measurements as CSV that both scripts and spreadsheets read correctly. */
final class MeasurementTables {
  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180.builder().setQuoteMode(QuoteMode.NON_NUMERIC).get();

  // Enough for any count of voxels, and few enough that 0.1 × 0.1 is 0.01.
  private static final MathContext DIGITS = new MathContext(12);

  private final Image image;
  private final int axes;
  private final Measurements measurements;

  MeasurementTables(ExportSource source) {
    image = source.image();
    axes = image.grid().axes();
    measurements = new Measurements(image, source.objects());
  }

  void writeLabels(OutputStream out) throws IOException {
    int[] counts = measurements.objectCounts();
    write(out, measurements.ofLabels().iterator(), false, row -> counts[row]);
  }

  void writeObjects(OutputStream out) throws IOException {
    write(out, measurements.ofObjects().iterator(), true, row -> row + 1);
  }

  /** The two tables differ in their third column, and in that objects have a shape. */
  private void write(
      OutputStream out, Iterator<Measurement> rows, boolean ofObjects, IntUnaryOperator thirdOfRow)
      throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    text.append(SpreadsheetText.BYTE_ORDER_MARK)
        .append(String.join(",", header(ofObjects)))
        .append("\r\n");
    try (CSVPrinter csv = new CSVPrinter(text, FORMAT)) {
      for (int row = 0; rows.hasNext(); row++) {
        csv.printRecord(cells(rows.next(), thirdOfRow.applyAsInt(row)));
      }
    }
  }

  private List<String> header(boolean ofObjects) {
    List<String> names =
        new ArrayList<>(List.of("label", "name", ofObjects ? "object" : "objects"));
    names.addAll(axes == 3 ? List.of("voxels", "volume") : List.of("pixels", "area"));
    names.add("unit");
    names.addAll(List.of("centroid_x", "centroid_y", "centroid_z").subList(0, axes));
    names.addAll(List.of("box_x", "box_y", "box_z").subList(0, axes));
    names.addAll(List.of("box_width", "box_height", "box_depth").subList(0, axes));
    List<String> channels =
        image.isRgb()
            ? List.of("red", "green", "blue")
            : IntStream.rangeClosed(1, image.channelCount()).mapToObj(Integer::toString).toList();
    channels.forEach(channel -> names.add("mean_" + channel));
    if (ofObjects) {
      names.addAll(
          List.of("perimeter", "circularity", "major_axis", "minor_axis", "touches_border")
              .subList(axes == 3 ? 2 : 0, 5));
    }
    channels.forEach(
        channel -> names.addAll(List.of("min_" + channel, "max_" + channel, "std_" + channel)));
    return names;
  }

  private List<@Nullable Object> cells(Measurement row, int third) {
    List<@Nullable Object> cells = new ArrayList<>();
    cells.addAll(
        List.of(row.label().id(), SpreadsheetText.guard(row.label().name()), third, row.voxels()));
    cells.add(number(row.size()));
    cells.add(SpreadsheetText.guard(image.grid().spacing().unit()));
    addAxes(cells, row, Extent::centroid);
    addAxes(cells, row, Extent::first);
    addAxes(cells, row, Extent::length);
    row.means().forEach(mean -> cells.add(number(mean)));
    Measurement.Form form = row.form();
    if (form != null) {
      DoubleStream.of(
              form.perimeter(),
              form.circularity(),
              form.majorAxis(),
              form.minorAxis(),
              form.touchesBorder() ? 1 : 0)
          .skip(axes == 3 ? 2 : 0)
          .forEachOrdered(value -> cells.add(number(value)));
    }
    for (Intensity channel : row.intensities()) {
      DoubleStream.of(channel.min(), channel.max(), channel.deviation())
          .forEachOrdered(value -> cells.add(number(value)));
    }
    return cells;
  }

  private void addAxes(
      List<@Nullable Object> cells, Measurement row, Function<Extent, Number> value) {
    for (int axis = 0; axis < axes; axis++) {
      boolean placed = !row.extents().isEmpty();
      cells.add(placed ? number(value.apply(row.extents().get(axis)).doubleValue()) : null);
    }
  }

  private static @Nullable Number number(double value) {
    if (!Double.isFinite(value)) {
      return null;
    }
    if (value == (int) value) {
      return (int) value;
    }
    BigDecimal rounded = new BigDecimal(value, DIGITS).stripTrailingZeros();
    return rounded.setScale(Math.max(0, rounded.scale()));
  }
}
