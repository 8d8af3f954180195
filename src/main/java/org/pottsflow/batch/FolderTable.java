package org.pottsflow.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.pottsflow.image.Grid;
import org.pottsflow.image.InputException;
import org.pottsflow.io.AtomicFile;
import org.pottsflow.io.SpreadsheetText;
import org.pottsflow.io.export.Coco;
import org.pottsflow.io.export.Export;
import org.pottsflow.io.export.MeasurementColumns;
import org.pottsflow.notice.Notice;

/**
 * One table or COCO file for a whole folder, joined from each image's own. It covers every image
 * that has one, whichever shard or earlier run wrote it.
 */
public record FolderTable(BatchLayout layout, Export export, Folder images) {
  private static final String IMAGE = "image";

  /** The tables that a batch's exports call for. */
  static List<FolderTable> of(BatchLayout layout, Folder images) {
    return Stream.of(Export.MEASUREMENTS, Export.OBJECTS, Export.COCO)
        .filter(layout.exports()::contains)
        .map(export -> new FolderTable(layout, export, images))
        .toList();
  }

  public Path file() {
    return layout.folder().resolve(export.key() + "." + export.extensions(new Grid(1, 1)).get(0));
  }

  /** Writes the table without the images that failed, and says so if it lacks any. */
  Optional<Notice> write(Set<Path> failed) {
    List<Path> covered = List.of();
    // Another shard may finish meanwhile, and its fuller table must not be replaced by this one.
    for (List<Path> ready = ready(failed); !ready.equals(covered); ready = ready(failed)) {
      List<Path> these = ready;
      AtomicFile.write(
          file(),
          export == Export.COCO ? out -> Coco.join(byName(these), out) : out -> join(these, out));
      covered = ready;
    }
    return covered.size() == images.files().size()
        ? Optional.empty()
        : Optional.of(
            Notice.of(
                "%s covers %d of the %d images so far"
                    .formatted(file(), covered.size(), images.files().size())));
  }

  private List<Path> ready(Set<Path> failed) {
    return images.files().stream()
        .filter(image -> !failed.contains(image) && Files.isRegularFile(tableOf(image)))
        .toList();
  }

  private Path tableOf(Path image) {
    return layout.table(export, images.stemOf(image));
  }

  /** Images may differ in their axes and channels, so the columns are those of all. */
  private void join(List<Path> covered, OutputStream out) throws IOException {
    Set<String> columns = new LinkedHashSet<>();
    for (Path image : covered) {
      try (CSVParser table = open(image)) {
        columns.addAll(table.getHeaderNames());
      }
    }
    for (String last : MeasurementColumns.LAST) {
      if (columns.remove(last)) {
        columns.add(last);
      }
    }
    Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    text.append(SpreadsheetText.BYTE_ORDER_MARK)
        .append(IMAGE + "," + String.join(",", columns))
        .append("\r\n");
    for (Path image : covered) {
      String name = quoted(SpreadsheetText.guard(nameOf(image)));
      try (CSVParser table = open(image)) {
        for (CSVRecord row : table) {
          text.append(name);
          for (String column : columns) {
            String cell = row.isSet(column) ? row.get(column) : "";
            text.append(',').append(MeasurementColumns.TEXT.contains(column) ? quoted(cell) : cell);
          }
          text.append("\r\n");
        }
      }
    }
    text.flush();
  }

  private String nameOf(Path image) {
    return images.relative(image).toString().replace(image.getFileSystem().getSeparator(), "/");
  }

  private Map<String, Path> byName(List<Path> covered) {
    Map<String, Path> files = new LinkedHashMap<>();
    covered.forEach(image -> files.put(nameOf(image), tableOf(image)));
    return files;
  }

  private static String quoted(String text) {
    return '"' + text.replace("\"", "\"\"") + '"';
  }

  private CSVParser open(Path image) throws IOException {
    return parse(tableOf(image));
  }

  /**
   * The heading and at most so many rows of the table that was written. A number is a Double, and
   * an empty cell NaN.
   */
  public List<List<Object>> read(int limit) throws IOException {
    try (CSVParser table = parse(file())) {
      List<String> columns = table.getHeaderNames();
      List<List<Object>> rows = new ArrayList<>(List.of(List.copyOf(columns)));
      table.stream()
          .limit(limit)
          .forEachOrdered(
              row ->
                  rows.add(
                      columns.stream()
                          .<Object>map(
                              column ->
                                  column.equals(IMAGE) || MeasurementColumns.TEXT.contains(column)
                                      ? row.get(column)
                                      : row.get(column).isEmpty()
                                          ? Double.NaN
                                          : Double.parseDouble(row.get(column)))
                          .toList()));
      return rows;
    }
  }

  private static CSVParser parse(Path table) throws IOException {
    BufferedReader text = Files.newBufferedReader(table);
    if (text.read() != SpreadsheetText.BYTE_ORDER_MARK) {
      text.close();
      throw new InputException(
          table + ": this table was changed since it was written; delete it, and run again");
    }
    return CSVFormat.RFC4180.builder().setHeader().get().parse(text);
  }
}
