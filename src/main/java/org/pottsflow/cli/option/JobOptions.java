package org.pottsflow.cli.option;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cli.console.Failure;
import org.pottsflow.cli.console.Terminal;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.cost.seeds.SeedModel;
import org.pottsflow.io.image.ImageFiles;
import org.pottsflow.io.project.ImageLink;
import org.pottsflow.io.project.Project;
import org.pottsflow.io.project.ProjectFiles;
import org.pottsflow.io.project.StoredSource;
import org.pottsflow.segmentation.CostSources;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.Outcome;
import org.pottsflow.segmentation.Segmentation;
import org.pottsflow.segmentation.Settings;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The arguments that describe one job: an image or a project, its costs and its solver. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class JobOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Parameters(
      paramLabel = "IMAGE|PROJECT",
      description = "A project brings its own costs and settings, which flags override.")
  private Path file;

  @Mixin private CostOptions costs;
  @Mixin private ImageOptions reading;
  @Mixin private SolverOptions solver;

  private @Nullable Project project;

  /** The file that the user named. */
  public Path file() {
    return file;
  }

  /** A guard that knows every file that the job reads. */
  public Outputs outputs() {
    List<Path> inputs = new ArrayList<>(withParts(file));
    costs.path().ifPresent(inputs::add);
    project().ifPresent(saved -> inputs.addAll(filesOf(saved)));
    return new Outputs(inputs);
  }

  /** Reads the files. {@code more} applies the command's own flags, after these. */
  public Job load(UnaryOperator<Settings> more) {
    return load(UnaryOperator.identity(), more);
  }

  /** As {@link #load(UnaryOperator)}, where {@code first} changes what the flags start from. */
  public Job load(UnaryOperator<Settings> first, UnaryOperator<Settings> more) {
    Optional<Project> saved = project();
    Settings base = first.apply(saved.map(Project::settings).orElse(Settings.DEFAULT));
    Settings settings =
        more.apply(new Settings(costs.applyTo(base.costs()), solver.applyTo(base.solver())));
    Job job;
    if (saved.isPresent() && !costs.hasSource()) {
      Job stored = jobOf(file, saved.get(), reading, this::warn).withSettings(settings);
      job = stored.withSource(model().replacing(stored.source()));
    } else {
      costs.requireSource();
      ImageFile image =
          saved.isPresent()
              ? reading.open(saved.get().image(), this::warn)
              : reading.open(file, this::warn);
      // A project's background is one of its own labels, which the flag replaces.
      CostSettings chosen =
          costs.applyTo(settings.costs().withBackground(CostSettings.NO_BACKGROUND));
      job = costs.load(image, model(), settings.withCosts(chosen), this::warn);
    }
    costs.requireEffectOn(job.seeds().labels(), job.source());
    return job;
  }

  /**
   * The result that the project stores. It warns where a new solve may differ from the saved work.
   */
  public Optional<Outcome> storedResult() {
    project().flatMap(Project::missingResultWarning).ifPresent(text -> warn(file + ": " + text));
    return project().map(Project::result);
  }

  /** A result as a project, with whatever the flags left of the project that it came from. */
  public Project asProject(Segmentation result) {
    Job job = result.job();
    Optional<Project> saved = project();
    ImageFile image =
        saved.isPresent()
            ? reading.open(saved.get().image(), warning -> {})
            : reading.open(file, warning -> {});
    ImageLink link = ImageLink.of(image.path(), image.choice());
    if (saved.isPresent() && !costs.hasSource()) {
      Project old = saved.get();
      StoredSource source =
          StoredSource.of(job.source(), model(), old.source().file().orElse(null));
      return new Project(
          link,
          old.seeds(),
          old.hiddenIds(),
          old.nextId(),
          source,
          job.settings(),
          result.outcome());
    }
    return Project.of(job, link, costs.path().map(path -> ImageLink.of(path, 0)).orElse(null))
        .withResult(result.outcome());
  }

  /** Reads a project's files, refusing a job too large before any decoding. */
  public static Job jobOf(Path file, Project project, ImageOptions reading, Consumer<String> warn) {
    ImageLink link = project.image();
    // Without its image, the project's own message says best what to do.
    if (Files.exists(link.path())) {
      ImageFile image = reading.open(link, warn);
      image.requireRoomFor(Math.max(2, project.seeds().labels().size()));
      link = link.withChoice(image.choice());
    }
    return Failure.naming(file, project.withImage(link)::toJob);
  }

  public static List<Path> filesOf(Project project) {
    List<Path> files = new ArrayList<>(withParts(project.image().path()));
    project.source().file().ifPresent(link -> files.add(link.path()));
    return files;
  }

  private static List<Path> withParts(Path image) {
    return Files.exists(image)
        ? Stream.concat(Stream.of(image), ImageFiles.parts(image).stream()).toList()
        : List.of(image);
  }

  /** The model for seeds: the flag's, or else the project's. */
  private SeedModel model() {
    return costs
        .model()
        .or(() -> project().map(saved -> saved.source().model()))
        .orElse(CostSources.DEFAULT);
  }

  private Optional<Project> project() {
    if (project == null && ProjectFiles.isProject(file)) {
      project = ProjectFiles.read(file);
    }
    return Optional.ofNullable(project);
  }

  private void warn(String warning) {
    command.commandLine().getErr().println(Terminal.warning(warning));
  }
}
