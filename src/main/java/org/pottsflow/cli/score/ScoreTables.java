package org.pottsflow.cli.score;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.QuoteMode;
import org.pottsflow.cli.console.Terminal;
import org.pottsflow.io.SpreadsheetText;
import org.pottsflow.report.Table;
import org.pottsflow.segmentation.measure.LabelScore;
import org.pottsflow.segmentation.measure.MeanScore;

/** The scores of each pair, as text for people and as CSV. */
public record ScoreTables(Map<FilePair, List<LabelScore>> scores) {
  private static final String HEADER =
      "image,label,iou,dice,result_pixels,truth_pixels,overlap_pixels\r\n";
  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180.builder().setQuoteMode(QuoteMode.NON_NUMERIC).get();
  private static final MathContext DIGITS = new MathContext(12);

  public MeanScore mean() {
    return MeanScore.ofImages(List.copyOf(scores.values()));
  }

  /** For two files: each label with its counts, and the mean. */
  public String fileText() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("label", "result", "truth", "overlap", "IoU", "Dice"));
    for (LabelScore one : all()) {
      rows.add(row(one.iou(), one.dice(), one.label(), one.result(), one.truth(), one.overlap()));
    }
    rows.add(row(mean().iou(), mean().dice(), "mean", "", "", ""));
    return new Table(rows).text();
  }

  /** For two folders: each image's mean, then each label's, and the overall mean. */
  public String folderText() {
    List<List<String>> images = new ArrayList<>();
    images.add(List.of("image", "labels", "IoU", "Dice"));
    scores.forEach(
        (pair, ofPair) ->
            images.add(row(Terminal.printable(pair.name()), MeanScore.ofImage(ofPair))));
    List<List<String>> labels = new ArrayList<>();
    labels.add(List.of("label", "images", "IoU", "Dice"));
    MeanScore.byLabel(List.copyOf(scores.values()))
        .forEach((label, mean) -> labels.add(row(label, mean)));
    labels.add(row("mean", mean()));
    return new Table(images).text() + System.lineSeparator() + new Table(labels).text();
  }

  /** What may show that the results and the truths number their labels differently. */
  public List<String> warnings() {
    SortedSet<Integer> onlyFound = labels(score -> score.result() > 0);
    SortedSet<Integer> onlyWanted = labels(score -> score.truth() > 0);
    onlyFound.removeAll(onlyWanted);
    onlyWanted.removeAll(labels(score -> score.result() > 0));
    List<String> warnings = new ArrayList<>();
    if (!onlyFound.isEmpty()) {
      warnings.add("only the result has the labels " + onlyFound + "; the mean leaves them out");
    }
    if (!onlyWanted.isEmpty()) {
      warnings.add("only the truth has the labels " + onlyWanted + "; they score 0");
    }
    return warnings;
  }

  /** One row for each label of each pair, and no means. */
  public void writeCsv(OutputStream out) throws IOException {
    StringBuilder text = new StringBuilder().append(SpreadsheetText.BYTE_ORDER_MARK).append(HEADER);
    try (CSVPrinter csv = new CSVPrinter(text, FORMAT)) {
      for (Map.Entry<FilePair, List<LabelScore>> pair : scores.entrySet()) {
        for (LabelScore score : pair.getValue()) {
          csv.printRecord(
              SpreadsheetText.guard(pair.getKey().name()),
              score.label(),
              new BigDecimal(score.iou(), DIGITS).stripTrailingZeros(),
              new BigDecimal(score.dice(), DIGITS).stripTrailingZeros(),
              score.result(),
              score.truth(),
              score.overlap());
        }
      }
    }
    out.write(text.toString().getBytes(UTF_8));
  }

  private List<LabelScore> all() {
    return scores.values().stream().flatMap(List::stream).toList();
  }

  private SortedSet<Integer> labels(Predicate<LabelScore> test) {
    return all().stream()
        .filter(test)
        .map(LabelScore::label)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static List<String> row(Object name, MeanScore mean) {
    return row(mean.iou(), mean.dice(), name, mean.count());
  }

  private static List<String> row(double iou, double dice, Object... leadingCells) {
    List<String> cells = new ArrayList<>();
    for (Object cell : leadingCells) {
      cells.add(cell.toString());
    }
    cells.addAll(List.of(figure(iou), figure(dice)));
    return cells;
  }

  private static String figure(double value) {
    return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, "%.4f", value);
  }
}
