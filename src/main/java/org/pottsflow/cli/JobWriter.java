package org.pottsflow.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pottsflow.batch.Outputs;
import org.pottsflow.cli.console.Failure;
import org.pottsflow.cli.option.ExportOptions;
import org.pottsflow.image.Image;
import org.pottsflow.io.AtomicFile;
import org.pottsflow.io.FileGroup;
import org.pottsflow.io.export.Export;
import org.pottsflow.io.export.ExportSource;
import org.pottsflow.io.export.ExportWriter;
import org.pottsflow.primaldual.StopReason;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.Outcome;
import org.pottsflow.segmentation.Run;
import org.pottsflow.segmentation.Segmentation;
import org.pottsflow.segmentation.Segmenter;
import org.pottsflow.segmentation.measure.ObjectSettings;

/** Solves one job and writes its files. All are checked before the solve, and appear together. */
final class JobWriter {
  private final Path imageFile;
  private final Job job;
  private final ObjectSettings objects;
  private final Outputs outputs;
  private final ExportOptions choices;
  private final Map<Export, Path> exports;
  private final Map<Path, Function<Segmentation, AtomicFile.Content>> others =
      new LinkedHashMap<>();

  JobWriter(
      Path imageFile,
      Job job,
      ObjectSettings objects,
      Outputs outputs,
      ExportOptions choices,
      Map<Export, Path> exports) {
    this.imageFile = imageFile;
    this.job = job;
    this.objects = objects;
    this.outputs = outputs;
    this.choices = choices;
    this.exports = exports;
    choices.requireFit(job.seeds().labels(), job.settings());
    exports.forEach(
        (export, target) ->
            outputs.claim(export, target, job.image().grid(), job.seeds().labels()));
  }

  /** Adds a file that is no export. Null stands for a flag that is absent. */
  JobWriter with(@Nullable Path file, Function<Segmentation, AtomicFile.Content> content) {
    if (file != null) {
      outputs.claim(file);
      others.put(file, content);
    }
    return this;
  }

  /** Solves and writes. {@code watch} may advance the run, to show how it goes. */
  Segmentation complete(Consumer<Run> watch) {
    try (Run run =
        Failure.naming(imageFile, () -> new Segmenter(job.image()).start(job, () -> false))) {
      Segmentation result =
          Failure.naming(
              imageFile,
              () -> {
                watch.accept(run);
                return requireSound(run.finish());
              });
      write(result, run::softLabels);
      return result;
    }
  }

  /** Writes a result that a project stored. */
  Segmentation completeWith(Outcome stored) {
    Segmentation result = Segmentation.stored(job, stored);
    write(result, () -> Failure.naming(imageFile, result::solveForSoftLabels));
    return result;
  }

  private void write(Segmentation result, Supplier<Image> soft) {
    try (FileGroup group = new FileGroup()) {
      ExportWriter.write(group, exports, choices.applyTo(ExportSource.of(result, objects, soft)));
      others.forEach((file, content) -> group.add(file, content.apply(result)));
      group.commit();
    }
  }

  /** The labels of a run that diverged mean nothing, so none are written. */
  static Segmentation requireSound(Segmentation result) {
    if (result.stopReason() == StopReason.DIVERGED) {
      throw new Failure(
          "the solver diverged after "
              + result.iterations()
              + " iterations; try --s nearer to its default, or smaller costs");
    }
    return result;
  }
}
