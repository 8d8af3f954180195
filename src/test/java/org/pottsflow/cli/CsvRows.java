package org.pottsflow.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/** A CSV file that a command wrote, read by its header. */
public record CsvRows(List<CSVRecord> rows) {
  public static CsvRows read(Path file) throws IOException {
    CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().setSkipHeaderRecord(true).get();
    try (var parser = format.parse(Files.newBufferedReader(file))) {
      return new CsvRows(parser.getRecords());
    }
  }

  public List<String> texts(String column) {
    return rows.stream().map(row -> row.get(column)).toList();
  }

  public List<Double> numbers(String column) {
    return texts(column).stream().map(Double::valueOf).toList();
  }
}
