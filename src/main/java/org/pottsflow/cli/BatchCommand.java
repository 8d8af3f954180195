package org.pottsflow.cli;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.batch.BatchLayout;
import org.pottsflow.batch.Folder;
import org.pottsflow.batch.FolderTable;
import org.pottsflow.batch.Outputs;
import org.pottsflow.cli.batch.BatchModel;
import org.pottsflow.cli.batch.Shard;
import org.pottsflow.cli.console.Failure;
import org.pottsflow.cli.console.ProgressDisplay;
import org.pottsflow.cli.console.RunReport;
import org.pottsflow.cli.console.SeriesReport;
import org.pottsflow.cli.console.Terminal;
import org.pottsflow.cli.option.CostOptions;
import org.pottsflow.cli.option.ExportOptions;
import org.pottsflow.cli.option.ImageFile;
import org.pottsflow.cli.option.ImageOptions;
import org.pottsflow.cli.option.JobOptions;
import org.pottsflow.cli.option.ParameterOptions;
import org.pottsflow.cli.option.SolverOptions;
import org.pottsflow.image.Grid;
import org.pottsflow.image.InputException;
import org.pottsflow.io.export.Export;
import org.pottsflow.io.export.TiledExports;
import org.pottsflow.io.project.ImageLink;
import org.pottsflow.io.project.Recipe;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.Segmentation;
import org.pottsflow.segmentation.Settings;
import org.pottsflow.segmentation.measure.ObjectSettings;
import org.pottsflow.tiled.TileModel;
import org.pottsflow.tiled.TiledRun;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "batch",
    customSynopsis = "pottsflow batch FOLDER COSTS [flags] -o FOLDER",
    description = {
      "Segments every image in a folder.",
      "COSTS is --example PROJECT, or one of " + CostOptions.SOURCES + ".",
      "A folder given to --seeds or --costs has a file for each image, with the same stem, or with a suffix such as _seeds. A"
          + " single file of seeds is an example, whose appearance model serves all the images."
    },
    footer = "%nExample:%n  pottsflow batch scans --example first.pottsflow --overlay -o results",
    modelTransformer = ExportOptions.AsSwitches.class)
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class BatchCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Parameters(paramLabel = "FOLDER", description = "The images.")
  private Path folder;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FOLDER",
      description =
          "Where to write STEM.png, or STEM.tif for a stack. Each other kind of result gets a"
              + " sub-folder.")
  private Path output;

  @Option(
      names = "--example",
      paramLabel = "IMAGE|PROJECT",
      description = "The image that --seeds belongs to, or a project whose model serves all.")
  private @Nullable Path example;

  @Option(
      names = "--recursive",
      description = "Also do the sub-folders, and mirror them in the output.")
  private boolean recursive;

  @Option(names = "--skip-existing", description = "Leave out images whose results exist.")
  private boolean skipExisting;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      converter = Shard.Converter.class,
      description = "Do only the I-th of N shares of the folder, with I from 1 to N.")
  private Shard shard = Shard.ALL;

  @Mixin private CostOptions costs;
  @Mixin private ImageOptions reading;
  @Mixin private SolverOptions solver;
  @Mixin private ParameterOptions parameters;

  @Option(names = "--report", description = "Also write how each run went, and its settings.")
  private boolean reports;

  @Mixin private ExportOptions exports;

  /** What is the same for every image. */
  private record Plan(
      Folder images, BatchModel model, Settings settings, BatchLayout layout, Outputs outputs) {}

  @Override
  public Integer call() {

    Plan plan = plan();
    List<Path> images = shard.of(plan.images().files());
    PrintWriter err = command.commandLine().getErr();
    Map<Path, Integer> failures = new HashMap<>();
    int skipped = 0;
    try (ProgressDisplay progress = new ProgressDisplay(err, "Segmenting", images.size())) {
      for (Path image : images) {
        try {
          skipped += Failure.naming(image, () -> segment(image, plan, progress)) ? 0 : 1;
        } catch (Failure failure) {
          progress.println(err, failure.line());
          failures.put(image, failure.exitCode());
        }
        progress.step();
      }
    }
    for (FolderTable table : FolderTable.of(plan.layout(), plan.images())) {
      int covered = table.write(failures.keySet());
      if (covered < plan.images().files().size()) {
        err.println(
            Terminal.warning(
                "%s covers %d of the %d images so far"
                    .formatted(table.file(), covered, plan.images().files().size())));
      }
    }
    int done = images.size() - skipped - failures.size();
    err.println(done + " segmented, " + skipped + " skipped, " + failures.size() + " failed");
    // Exit code 1, an internal fault, takes precedence over 2, bad input.
    return failures.values().stream().min(Integer::compare).orElse(ExitCode.OK);
  }

  /** Refuses, before the first image, whatever would be wrong with all of them. */
  private Plan plan() {
    BatchLayout layout = new BatchLayout(output, exports.chosen(), reports);
    Set<Path> skipped =
        Stream.concat(Stream.of(output), costs.path().stream()).collect(Collectors.toSet());
    Folder listed = recursive ? Folder.ofImagesBelow(folder, skipped) : Folder.ofImages(folder);
    if (listed.files().isEmpty()) {
      throw new InputException(
          folder
              + ": the folder has no images"
              + (recursive ? "" : "; --recursive looks in its sub-folders"));
    }
    PrintWriter err = command.commandLine().getErr();
    Consumer<String> warn = warning -> err.println(Terminal.warning(warning));
    BatchModel model =
        Optional.ofNullable(example)
            .or(() -> BatchModel.impliedExample(costs, listed))
            .map(file -> BatchModel.ofExample(file, listed, costs, reading, warn))
            .orElseGet(() -> BatchModel.of(costs, reading, listed, recursive, output));
    Folder images = model.images();
    Settings base = model.settings();
    Settings settings =
        parameters.applyTo(
            new Settings(costs.applyTo(base.costs()), solver.applyTo(base.solver())));
    Recipe shared = model.shared();
    if (shared != null) {
      costs.requireEffectOn(shared.labels(), shared.source());
      exports.requireEffectOn(shared.labels());
    }
    Set<Path> inputFolders = new HashSet<>(Set.of(folder));
    costs.path().ifPresent(inputFolders::add);
    layout.create(inputFolders);
    List<Path> inputs = new ArrayList<>(images.files());
    inputs.addAll(model.files());
    Outputs outputs = new Outputs(inputs);
    FolderTable.of(layout, images).forEach(table -> outputs.claim(table.file()));
    return new Plan(images, model, settings, layout, outputs);
  }

  /** Segments one image, or returns false if it was skipped. */
  private boolean segment(Path image, Plan plan, ProgressDisplay progress) {
    PrintWriter err = command.commandLine().getErr();
    Path stem = plan.images().stemOf(image);
    plan.images().only(stem, "image");
    Consumer<String> warn = warning -> progress.println(err, Terminal.warning(warning));
    ImageFile file = reading.openCalibrated(image, plan.model().spacing(), warn);
    BatchLayout layout = plan.layout();
    int frames = reading.allFrames() ? file.header().frames() : 1;
    Map<Export, Path> targets = layout.targets(stem, image, file.header().grid(), frames);
    Grid grid = file.header().grid();
    if (skipExisting
        && (layout.isDone(stem, targets, Export.shapeOf(grid, frames))
            || (frames == 1
                && layout.isDone(
                    stem, layout.tiledTargets(stem, image, grid), TiledExports.shapeOf(grid))))) {
      return false;
    }
    Consumer<String> toErr = line -> progress.println(err, line);
    Consumer<String> toOut = line -> progress.println(command.commandLine().getOut(), line);
    Recipe shared = plan.model().shared();
    if (reading.allFrames()) {
      toOut.accept(segmentSeries(file, targets, plan, toErr));
    } else if (shared != null && TileModel.isFromRegionsOf(shared, image, file.choice().frame())) {
      toOut.accept(segmentByTiles(file, plan, progress, toErr));
    } else {
      TiledRun.ifTooLarge(
          () -> toOut.accept(segmentFrame(file, targets, plan, toErr)),
          () -> toOut.accept(segmentByTiles(file, plan, progress, toErr)));
    }
    return true;
  }

  /** Writes every time point's results, and returns the line for standard output. */
  private String segmentSeries(
      ImageFile file, Map<Export, Path> targets, Plan plan, Consumer<String> err) {
    Path stem = plan.images().stemOf(file.path());
    JobOptions.Series series =
        plan.model()
            .loadSeries(
                file,
                plan.model().linkTo(file),
                plan.settings(),
                warning -> err.accept(Terminal.warning(warning)))
            .with(exports);
    costs.requireEffectOn(series.recipe().labels(), series.recipe().source());
    plan.layout().createFor(stem);
    return new SeriesWriter(series, plan.outputs(), exports, targets)
        .with(plan.layout().report(stem), SeriesReport::json)
        .complete(() -> {}, err)
        .summary(requireNonNull(targets.get(Export.LABELS)));
  }

  /** The same for one time point, or a still image. */
  private String segmentFrame(
      ImageFile file, Map<Export, Path> targets, Plan plan, Consumer<String> err) {
    Path stem = plan.images().stemOf(file.path());
    ImageLink link = plan.model().linkTo(file);
    Job job =
        plan.model()
            .load(file, link, plan.settings(), warning -> err.accept(Terminal.warning(warning)));
    costs.requireEffectOn(job.seeds().labels(), job.source());
    plan.layout().createFor(stem);
    ObjectSettings objects = exports.applyTo(plan.model().objectsOn(link));
    Segmentation result =
        new JobWriter(file.path(), job, objects, plan.outputs(), exports, targets)
            .with(plan.layout().report(stem), RunReport::json)
            .complete(run -> {});
    RunReport.warnings(file.path(), result, targets.keySet()).forEach(err);
    return RunReport.summary(requireNonNull(targets.get(Export.LABELS)), result);
  }

  /** The same for one that does not fit in memory. */
  private String segmentByTiles(
      ImageFile file, Plan plan, ProgressDisplay progress, Consumer<String> err) {
    Path stem = plan.images().stemOf(file.path());
    plan.layout().createFor(stem);
    Recipe shared = plan.model().shared();
    return new TiledWriter(
            file,
            plan.outputs().forRetry(),
            exports,
            plan.layout().tiledTargets(stem, file.path(), file.grid()),
            plan.layout().report(stem))
        .complete(
            run -> {
              CostOptions.Tiled tiled =
                  plan.model()
                      .loadTiled(
                          run,
                          file,
                          plan.settings(),
                          warning -> err.accept(Terminal.warning(warning)));
              costs.requireEffectOn(tiled.model().seeds().labels(), tiled.model().anySource());
              return tiled;
            },
            exports.applyTo(shared == null ? ObjectSettings.DEFAULT : shared.objects()),
            progress,
            err);
  }
}
