package org.pottsflow.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cli.console.ProgressDisplay;
import org.pottsflow.cli.console.Terminal;
import org.pottsflow.cli.score.FilePair;
import org.pottsflow.cli.score.ScoreTables;
import org.pottsflow.cli.score.ValueMeanings;
import org.pottsflow.image.InputException;
import org.pottsflow.io.AtomicFile;
import org.pottsflow.run.Outputs;
import org.pottsflow.segmentation.measure.ConfusionMatrix;
import org.pottsflow.segmentation.measure.LabelScore;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "score",
    customSynopsis = "pottsflow score RESULT TRUTH [flags]",
    description = {
      "Gives each label's IoU and Dice against the truth.",
      "An image's mean is over the labels that its truth has, and a folder's over its images."
    },
    footer = "%nExample:%n  pottsflow score results masks --background 2 --csv scores.csv")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ScoreCommand implements Runnable {
  @Spec private CommandSpec command;

  @Parameters(index = "0", paramLabel = "RESULT", description = "A label image, or a folder.")
  private Path result;

  @Parameters(
      index = "1",
      paramLabel = "TRUTH",
      description = "The true labels or a mask, or a folder of them with the results' stems.")
  private Path truth;

  @Option(
      names = "--background",
      paramLabel = "ID",
      description = "The label that gets no score, and that 0 stands for in either file.")
  private @Nullable Integer background;

  @Option(
      names = "--ignore",
      paramLabel = "V",
      split = ",",
      description = "Values of the truth whose pixels are not scored.")
  private List<Integer> ignored = new ArrayList<>();

  @Option(
      names = "--csv",
      paramLabel = "F.csv",
      description = "Also write a row for each label of each image.")
  private @Nullable Path csv;

  @Override
  public void run() {
    checkFlags();
    List<FilePair> pairs = FilePair.of(result, truth);
    new Outputs(pairs.stream().flatMap(pair -> Stream.of(pair.result(), pair.truth())).toList())
        .claim(csv);
    Map<FilePair, ConfusionMatrix> counts = count(pairs);
    ValueMeanings meanings = new ValueMeanings(counts, Set.copyOf(ignored), background);
    Map<FilePair, List<LabelScore>> scores = new LinkedHashMap<>();
    counts.forEach((pair, matrix) -> scores.put(pair, meanings.scores(matrix)));
    ScoreTables tables = new ScoreTables(scores);
    if (tables.mean().count() == 0) {
      throw new InputException(
          truth + ": nothing to score, since every pixel is background or ignored");
    }
    if (csv != null) {
      AtomicFile.write(csv, tables::writeCsv);
    }
    PrintWriter out = command.commandLine().getOut();
    PrintWriter err = command.commandLine().getErr();
    meanings.notes().forEach(err::println);
    tables.warnings().forEach(warning -> err.println(Terminal.warning(warning)));
    out.print(FilePair.isFolderOfImages(result) ? tables.folderText() : tables.fileText());
  }

  private void checkFlags() {
    for (int value : ignored) {
      if (value < 0) {
        throw new InputException("--ignore takes values of at least 0, but one was " + value);
      }
    }
    if (background != null && background < 0) {
      throw new InputException("--background must be at least 0, but was " + background);
    }
    if (background != null && background > 0 && ignored.contains(background)) {
      throw new InputException("give " + background + " to only one of --background and --ignore");
    }
  }

  private Map<FilePair, ConfusionMatrix> count(List<FilePair> pairs) {
    Map<FilePair, ConfusionMatrix> counts = new LinkedHashMap<>();
    PrintWriter err = command.commandLine().getErr();
    try (ProgressDisplay progress = new ProgressDisplay(err, "Scoring", pairs.size())) {
      for (FilePair pair : pairs) {
        counts.put(pair, pair.count(warning -> progress.println(err, Terminal.warning(warning))));
        progress.step();
      }
    }
    return counts;
  }
}
