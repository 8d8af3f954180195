package org.pottsflow.cli;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cli.console.ProgressDisplay;
import org.pottsflow.cli.console.RunReport;
import org.pottsflow.cli.console.SeriesReport;
import org.pottsflow.cli.console.SolveProgress;
import org.pottsflow.cli.option.CostOptions;
import org.pottsflow.cli.option.ExportOptions;
import org.pottsflow.cli.option.JobOptions;
import org.pottsflow.cli.option.ParameterOptions;
import org.pottsflow.io.export.Export;
import org.pottsflow.io.project.ProjectFiles;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.Outcome;
import org.pottsflow.segmentation.Segmentation;
import org.pottsflow.segmentation.measure.ObjectSettings;
import org.pottsflow.tiled.NotTileable;
import org.pottsflow.tiled.TiledRun;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "segment",
    customSynopsis = {
      "pottsflow segment IMAGE COSTS [flags] -o LABELS",
      "       pottsflow segment PROJECT [flags] -o LABELS"
    },
    description = {
      "Segments one image, stack or time series.",
      "COSTS is one of " + CostOptions.SOURCES + "."
    },
    footer = "%nExample:%n  pottsflow segment photo.jpg --seeds strokes.png -o labels.png",
    modelTransformer = ExportOptions.WithTargets.class)
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class SegmentCommand implements Runnable {
  @Spec private CommandSpec command;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "LABELS",
      description =
          "The label image to write, .png, .tif, .nii, .nii.gz or .nrrd. A pixel's value is its label's id.")
  private Path labels;

  @Mixin private JobOptions input;
  @Mixin private ParameterOptions parameters;

  @Option(
      names = "--report",
      paramLabel = "F.json",
      description = "Also write how the run went, and its settings.")
  private @Nullable Path report;

  @Option(
      names = "--trace",
      paramLabel = "F.csv",
      description = "Also write the ADE and the gap by iteration.")
  private @Nullable Path trace;

  @Option(
      names = "--save-project",
      paramLabel = "F.pottsflow",
      description = "Also write a project that the window opens.")
  private @Nullable Path project;

  @Option(
      names = "--solve",
      description = "Solve a project again, instead of writing the result that it stores.")
  private boolean solve;

  @Mixin private ExportOptions exports;

  @Override
  public void run() {
    PrintWriter err = command.commandLine().getErr();

    Map<Export, Path> targets = exports.targets();
    targets.put(Export.LABELS, labels);
    if (input.allFrames()) {
      segmentSeries(targets, err);
    } else {
      TiledRun.ifTooLarge(() -> segment(targets, err), () -> segmentByTiles(targets, err));
    }
  }

  private void segmentSeries(Map<Export, Path> targets, PrintWriter err) {
    JobOptions.Series series = input.loadSeries(parameters::applyTo).with(exports);
    SeriesWriter writer =
        new SeriesWriter(series, input.outputs(), exports, targets)
            .with(report, SeriesReport::json)
            .with(trace, SeriesReport::trace)
            .with(
                project,
                done -> ProjectFiles.content(input.asProject(series), requireNonNull(project)));
    try (ProgressDisplay progress =
        new ProgressDisplay(err, "Segmenting", series.image().header().frames())) {
      SeriesReport done = writer.complete(progress::step, line -> progress.println(err, line));
      progress.println(command.commandLine().getOut(), done.summary(labels));
    }
  }

  private void segment(Map<Export, Path> targets, PrintWriter err) {
    Job job = input.load(parameters::applyTo);
    ObjectSettings objects = exports.applyTo(input.objects());
    JobWriter writer =
        new JobWriter(input.file(), job, objects, input.outputs(), exports, targets)
            .with(report, RunReport::json)
            .with(trace, RunReport::trace)
            .with(
                project,
                done ->
                    ProjectFiles.content(input.asProject(done, objects), requireNonNull(project)));
    Optional<Outcome> stored =
        solve || changesTheJob(job) ? Optional.empty() : input.storedResult();
    Segmentation result =
        stored.isPresent()
            ? writer.completeWith(stored.get())
            : writer.complete(run -> SolveProgress.show(run, job.settings().solver(), err));
    RunReport.warnings(input.file(), result, targets.keySet()).forEach(err::println);
    command.commandLine().getOut().println(RunReport.summary(labels, result));
  }

  private void segmentByTiles(Map<Export, Path> targets, PrintWriter err) {
    if (trace != null || project != null) {
      throw new NotTileable(
          (trace != null ? "--trace" : "--save-project") + " needs the whole image");
    }
    try (ProgressDisplay progress = new ProgressDisplay(err, "Tiles", 1)) {
      String summary =
          new TiledWriter(input.tiledImage(), input.outputs(), exports, targets, report)
              .complete(
                  run -> input.loadTiled(run, parameters::applyTo),
                  exports.applyTo(ObjectSettings.DEFAULT),
                  progress,
                  line -> progress.println(err, line));
      progress.println(command.commandLine().getOut(), summary);
    }
  }

  /**
   * Whether a flag for the costs or the solver was given. The number of threads changes nothing,
   * and nor does the size of a flat image's pixels.
   */
  private boolean changesTheJob(Job job) {
    Set<String> neutral =
        Set.of("--threads", "--unit", job.image().grid().isVolume() ? "" : "--pixel-size");
    return command.mixins().values().stream()
        .filter(mixin -> List.of(input, parameters).contains(mixin.userObject()))
        .flatMap(mixin -> mixin.options().stream())
        .filter(flag -> !neutral.contains(flag.longestName()))
        .anyMatch(
            flag -> command.commandLine().getParseResult().hasMatchedOption(flag.longestName()));
  }
}
