package org.pottsflow.io.export;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.QuoteMode;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Image;
import org.pottsflow.io.SpreadsheetText;
import org.pottsflow.segmentation.measure.Measurement;
import org.pottsflow.segmentation.measure.Measurements;
import org.pottsflow.segmentation.measure.Nesting;

/** Measurements as CSV that both scripts and spreadsheets read correctly. */
final class MeasurementTables implements FrameEncoder {
  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180.builder().setQuoteMode(QuoteMode.NON_NUMERIC).get();

  // Enough for any count of voxels, and few enough that 0.1 × 0.1 is 0.01.
  private static final MathContext DIGITS = new MathContext(12);

  private final Writer text;
  private final CSVPrinter csv;
  private final boolean ofObjects;
  private final boolean series;
  private List<MeasurementColumns.Column> columns = List.of();

  /** A series has columns for the time point. */
  MeasurementTables(OutputStream out, boolean ofObjects, boolean series) throws IOException {
    text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    csv = new CSVPrinter(text, FORMAT);
    this.ofObjects = ofObjects;
    this.series = series;
  }

  @Override
  public void add(ExportSource frame) throws IOException {
    begin(frame.image(), frame.objects().nesting(), frame.remarks());
    Measurements measurements = new Measurements(frame.image(), frame.objects());
    int[] counts = ofObjects ? measurements.numbers() : measurements.objectCounts();
    Iterator<Measurement> rows =
        ofObjects ? measurements.ofObjects().iterator() : measurements.ofLabels().iterator();
    for (int index = 0; rows.hasNext(); index++) {
      add(new MeasurementColumns.Row(rows.next(), counts[index]));
    }
  }

  /**
   * Takes the columns for the rows that follow from an image, or from any part of it. The first
   * time, it writes the heading.
   */
  void begin(Image image, Nesting nesting, Remarks remarks) throws IOException {
    boolean begun = !columns.isEmpty();
    columns =
        ofObjects
            ? MeasurementColumns.ofObjects(image, series, nesting, remarks)
            : MeasurementColumns.ofLabels(image, series, remarks);
    if (!begun) {

      text.append(SpreadsheetText.BYTE_ORDER_MARK)
          .append(
              columns.stream()
                  .map(MeasurementColumns.Column::name)
                  .collect(Collectors.joining(",")))
          .append("\r\n");
    }
  }

  void add(MeasurementColumns.Row row) throws IOException {
    for (MeasurementColumns.Column column : columns) {
      Object cell = column.cell().apply(row);
      csv.print(
          cell instanceof Number value
              ? number(value.doubleValue())
              : SpreadsheetText.guard(cell.toString()));
    }
    csv.println();
  }

  @Override
  public void finish() throws IOException {
    csv.close();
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
