package org.pottsflow.cli;

import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.batch.BatchLayout;
import org.pottsflow.batch.Companions;
import org.pottsflow.batch.Folder;
import org.pottsflow.batch.FolderJob;
import org.pottsflow.batch.FolderRun;
import org.pottsflow.batch.Shard;
import org.pottsflow.cli.batch.BatchModel;
import org.pottsflow.cli.console.ConsoleHost;
import org.pottsflow.cli.option.Converters;
import org.pottsflow.cli.option.CostOptions;
import org.pottsflow.cli.option.ExportOptions;
import org.pottsflow.cli.option.ImageOptions;
import org.pottsflow.cli.option.ParameterOptions;
import org.pottsflow.cli.option.SolverOptions;
import org.pottsflow.cli.option.TouchUpOptions;
import org.pottsflow.image.InputException;
import org.pottsflow.segmentation.Settings;
import org.pottsflow.work.Recipe;
import picocli.CommandLine.Command;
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
      "A folder given to --seeds, --costs, --from-labels, --from-instances or --touch-ups has a file for each image, with the same stem, or with a suffix such as _seeds. A"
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
      names = "--overwrite",
      description = "Also replace files that PottsFlow did not write, but never an input.")
  private boolean overwrite;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      converter = Converters.Share.class,
      description = "Do only the I-th of N shares of the folder, with I from 1 to N.")
  private Shard shard = Shard.ALL;

  @Mixin private CostOptions costs;
  @Mixin private TouchUpOptions touchUps;
  @Mixin private ImageOptions reading;
  @Mixin private SolverOptions solver;
  @Mixin private ParameterOptions parameters;

  @Option(names = "--report", description = "Also write how each run went, and its settings.")
  private boolean reports;

  @Mixin private ExportOptions exports;

  @Override
  public Integer call() {
    BatchLayout layout = new BatchLayout(output, exports.chosen(), reports);
    ConsoleHost console = new ConsoleHost(command.commandLine());
    FolderRun.Summary summary;
    try (console) {
      summary = new FolderRun(job(console), layout, shard).run(skipExisting, overwrite, console);
    }
    command
        .commandLine()
        .getErr()
        .println(
            summary.written()
                + " segmented, "
                + summary.skipped()
                + " skipped, "
                + summary.failed()
                + " failed");
    return console.exitCode();
  }

  /** Refuses, before the first image, whatever would be wrong with all of them. */
  private FolderJob job(ConsoleHost console) {
    Set<Path> skipped =
        Stream.of(Optional.of(output), costs.path(), touchUps.path())
            .flatMap(Optional::stream)
            .collect(Collectors.toSet());
    Folder listed = recursive ? Folder.ofImagesBelow(folder, skipped) : Folder.ofImages(folder);
    if (listed.files().isEmpty()) {
      throw new InputException(
          folder
              + ": the folder has no images"
              + (recursive ? "" : "; --recursive looks in its sub-folders"));
    }
    Optional<Companions> strokes =
        touchUps.path().map(path -> new Companions(listed, path, recursive, output));
    BatchModel model =
        new BatchModel(
            costs,
            reading,
            exports,
            this::withFlags,
            strokes.map(Companions::images).orElse(listed));
    FolderJob job =
        Optional.ofNullable(example)
            .or(model::impliedExample)
            .map(file -> model.ofExample(file, console::warn))
            .orElseGet(() -> model.ofFlags(recursive, output));
    return strokes
        .map(files -> job.with(touchUps.addTo(job.recipes(), files::find), files.inputs()))
        .orElse(job);
  }

  private Recipe withFlags(Recipe recipe) {
    Settings base = recipe.settings();
    return exports.applyTo(
        recipe.withSettings(
            parameters.applyTo(
                new Settings(costs.applyTo(base.costs()), solver.applyTo(base.solver())))));
  }
}
