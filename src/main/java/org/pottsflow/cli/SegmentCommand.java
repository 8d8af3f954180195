package org.pottsflow.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.batch.Shard;
import org.pottsflow.cli.console.ConsoleHost;
import org.pottsflow.cli.option.Converters;
import org.pottsflow.cli.option.CostOptions;
import org.pottsflow.cli.option.ExportOptions;
import org.pottsflow.cli.option.JobOptions;
import org.pottsflow.cli.option.ParameterOptions;
import org.pottsflow.cli.option.TouchUpOptions;
import org.pottsflow.image.InputException;
import org.pottsflow.io.Sha256;
import org.pottsflow.io.UserFiles;
import org.pottsflow.io.export.Export;
import org.pottsflow.io.export.picture.ZarrVersion;
import org.pottsflow.io.project.Project;
import org.pottsflow.run.Destination;
import org.pottsflow.run.FileRun;
import org.pottsflow.run.Outputs;
import org.pottsflow.run.RecipeSource;
import org.pottsflow.segmentation.Release;
import org.pottsflow.tiled.SharedTiles;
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
          "The label image to write, .png, .tif, .nii, .nii.gz, .nrrd or .ome.zarr. A pixel's value is its label's id.")
  private Path labels;

  @Mixin private JobOptions input;
  @Mixin private TouchUpOptions touchUps;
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

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      converter = Converters.Share.class,
      description =
          "Solve only the I-th of N shares of the image's tiles. The last shard to end writes the results.")
  private @Nullable Shard shard;

  @Option(
      names = "--zarr-version",
      paramLabel = "V",
      description = "The version of OME-Zarr to write: 0.4 (the default) or 0.5.")
  private @Nullable String zarrVersion;

  @Mixin private ExportOptions exports;

  @Override
  public void run() {
    Map<Export, Path> targets = exports.targets();
    exports.requireSeriesForTracks(input.allFrames());
    targets.put(Export.LABELS, labels);
    Optional<Project> saved = input.keptProject();
    boolean stored = saved.isPresent() && !solve && !changesTheJob();
    RecipeSource recipes =
        input.recipes(
            base ->
                exports
                    .applyTo(stored ? base : base.withoutResults())
                    .withSettings(parameters.applyTo(input.withFlags(base.settings()))),
            exports::requireEffectOn);
    Destination.ProjectTarget saving =
        project == null
            ? null
            : new Destination.ProjectTarget(
                project, saved.map(Project::hiddenIds).orElse(Set.of()));
    if (zarrVersion != null
        && targets.values().stream().noneMatch(target -> UserFiles.hasExtension(target, "zarr"))) {
      throw new InputException("--zarr-version needs an output whose name ends in .ome.zarr");
    }
    ZarrVersion zarr =
        Converters.checked(
            () -> ZarrVersion.of(requireNonNullElse(zarrVersion, ZarrVersion.USUAL.number())));
    try (ConsoleHost console = input.console()) {
      Outputs guard = input.outputs(touchUps.path().stream().toArray(Path[]::new));
      saved
          .filter(any -> stored)
          .flatMap(Project::missingResultWarning)
          .ifPresent(warning -> console.warn(warning.about(input.file())));
      console.written(
          new FileRun(input.image(), input.allFrames(), console)
              .write(
                  touchUps.addTo(recipes, image -> touchUps.path()),
                  new Destination(
                      targets,
                      () -> targets,
                      report,
                      trace,
                      saving,
                      exports::applyTo,
                      guard,
                      zarr,
                      shard == null
                          ? null
                          : new SharedTiles(
                              labels, shard.index(), shard.count(), signature(guard)))));
    }
  }

  /**
   * What all the shards of one run have in common. Their machines may reach the files by other
   * paths.
   */
  private String signature(Outputs guard) {
    Stream<String> flags =
        command.commandLine().getParseResult().matchedOptionsSet().stream()
            .filter(flag -> !Set.of("--shard", "--threads").contains(flag.longestName()))
            .map(
                flag ->
                    flag.longestName()
                        + (flag.getValue() instanceof Path path
                            ? path.getFileName()
                            : flag.originalStringValues()))
            .sorted();
    MessageDigest digest = Sha256.start();
    Stream.of(Stream.of(Release.number()), flags, guard.describeInputs().stream())
        .flatMap(lines -> lines)
        .forEach(line -> digest.update((line + "\n").getBytes(UTF_8)));
    return Sha256.finish(digest);
  }

  /**
   * Whether a flag for the costs or the solver was given. The number of threads changes nothing,
   * and nor does the size of a flat image's pixels.
   */
  private boolean changesTheJob() {
    Set<String> neutral =
        Set.of("--threads", "--unit", input.image().grid().isVolume() ? "" : "--pixel-size");
    return command.mixins().values().stream()
        .filter(mixin -> List.of(input, parameters).contains(mixin.userObject()))
        .flatMap(mixin -> mixin.options().stream())
        .filter(flag -> !neutral.contains(flag.longestName()))
        .anyMatch(
            flag -> command.commandLine().getParseResult().hasMatchedOption(flag.longestName()));
  }
}
