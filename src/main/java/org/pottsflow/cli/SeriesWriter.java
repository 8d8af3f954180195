package org.pottsflow.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pottsflow.batch.Outputs;
import org.pottsflow.batch.ResultWarnings;
import org.pottsflow.batch.SeriesRun;
import org.pottsflow.cli.console.Failure;
import org.pottsflow.cli.console.SeriesReport;
import org.pottsflow.cli.console.Terminal;
import org.pottsflow.cli.option.ExportOptions;
import org.pottsflow.cli.option.JobOptions;
import org.pottsflow.image.Label;
import org.pottsflow.io.AtomicFile;
import org.pottsflow.io.FileGroup;
import org.pottsflow.io.export.Export;
import org.pottsflow.io.export.ExportWriter;
import org.pottsflow.io.image.ImageHeader;
import org.pottsflow.io.project.ImageLink;

/**
 * Solves every time point of a file and writes its files. All are checked before the first solve,
 * and appear together.
 */
final class SeriesWriter {
  private final JobOptions.Series series;
  private final Outputs outputs;
  private final ExportOptions choices;
  private final Map<Export, Path> exports;
  private final Map<Path, Function<SeriesReport, AtomicFile.Content>> others =
      new LinkedHashMap<>();

  SeriesWriter(
      JobOptions.Series series, Outputs outputs, ExportOptions choices, Map<Export, Path> exports) {
    this.series = series;
    this.outputs = outputs;
    this.choices = choices;
    this.exports = exports;
    List<Label> labels = series.recipe().labels();
    ImageHeader header = series.image().header();
    series.image().requireRoomFor(Math.max(2, labels.size()));
    choices.requireFit(labels, series.recipe().settings());
    exports.forEach((export, target) -> export.checkSeries(target, header.grid(), header.frames()));
    exports.forEach(
        (export, target) ->
            outputs.claim(export, target, Export.shapeOf(header.grid(), header.frames()), labels));
  }

  /** Adds a file that is no export. Null stands for a flag that is absent. */
  SeriesWriter with(@Nullable Path file, Function<SeriesReport, AtomicFile.Content> content) {
    if (file != null) {
      outputs.claim(file);
      others.put(file, content);
    }
    return this;
  }

  /**
   * Solves and writes. {@code solved} follows each time point, and {@code warn} gets each line for
   * standard error once.
   */
  SeriesReport complete(Runnable solved, Consumer<String> warn) {
    Path image = series.image().path();
    List<ImageLink> frames = SeriesRun.frames(series.link(), series.image().header().frames());
    SeriesReport report = new SeriesReport();
    ResultWarnings warnings = new ResultWarnings(exports.keySet());
    try (FileGroup group = new FileGroup()) {
      ExportWriter writer = ExportWriter.ofSeries(group, exports, frames.size());
      return Failure.naming(
          image,
          () -> {
            new SeriesRun(series.recipe(), choices::applyTo, () -> false)
                .write(
                    frames,
                    writer,
                    result -> {
                      report.add(JobWriter.requireSound(result));
                      warnings
                          .next(result)
                          .forEach(
                              warning -> warn.accept(Terminal.warning(image + ": " + warning)));
                      solved.run();
                    });
            others.forEach((file, content) -> group.add(file, content.apply(report)));
            group.commit();
            return report;
          });
    }
  }
}
