package org.pottsflow.cli.option;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.batch.Outputs;
import org.pottsflow.cli.console.Failure;
import org.pottsflow.cli.console.Terminal;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.seeds.SeedModel;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.image.ImageFiles;
import org.pottsflow.io.project.ImageLink;
import org.pottsflow.io.project.OtherImages;
import org.pottsflow.io.project.PaintedImage;
import org.pottsflow.io.project.Project;
import org.pottsflow.io.project.ProjectFiles;
import org.pottsflow.io.project.Recipe;
import org.pottsflow.io.project.StoredSource;
import org.pottsflow.mark.Marks;
import org.pottsflow.segmentation.CostSources;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.Outcome;
import org.pottsflow.segmentation.Segmentation;
import org.pottsflow.segmentation.Settings;
import org.pottsflow.segmentation.measure.ObjectSettings;
import org.pottsflow.tiled.NotTileable;
import org.pottsflow.tiled.TiledRun;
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
    reading.requireOneFrame();
    Settings settings = settings(first, more);
    Job job =
        keptProject()
            .map(saved -> jobOf(saved, settings))
            .orElseGet(
                () ->
                    costs.load(
                        image(this::warn), model(), withoutStoredBackground(settings), this::warn));
    costs.requireEffectOn(job.seeds().labels(), job.source());
    return job;
  }

  /**
   * The image of a job that is too large for {@link #load}. Its warnings have been given by then.
   *
   * @throws NotTileable for a project
   */
  public ImageFile tiledImage() {
    if (project().isPresent()) {
      throw new NotTileable("batch --example applies a project by tiles");
    }
    return image(warning -> {});
  }

  /** As {@link #load(UnaryOperator)}, for that image. */
  public CostOptions.Tiled loadTiled(TiledRun run, UnaryOperator<Settings> more) {
    CostOptions.Tiled tiled =
        costs.loadTiled(run, tiledImage(), settings(UnaryOperator.identity(), more), this::warn);
    costs.requireEffectOn(tiled.model().seeds().labels(), tiled.model().anySource());
    return tiled;
  }

  public boolean allFrames() {
    return reading.allFrames();
  }

  /** A file, and how to segment each of its time points. */
  public record Series(ImageFile image, ImageLink link, Recipe recipe) {
    /** The same, with the flags for objects applied. */
    public Series with(ExportOptions exports) {
      return new Series(image, link, recipe.withObjects(exports.applyTo(recipe.objects())));
    }
  }

  /** As {@link #load(UnaryOperator)}, for every time point. */
  public Series loadSeries(UnaryOperator<Settings> more) {
    Settings settings = settings(UnaryOperator.identity(), more);
    Optional<Recipe> stored = keptProject().map(saved -> saved.toRecipe(jobOf(saved, settings)));
    ImageFile image = image(stored.isPresent() ? warning -> {} : this::warn);
    ImageLink link = image.link(2);
    Recipe recipe =
        stored.orElseGet(
            () ->
                costs.loadSeries(
                    image, link, model(), withoutStoredBackground(settings), this::warn));
    costs.requireEffectOn(recipe.labels(), recipe.source());
    return new Series(image, link, recipe.withObjects(objects()));
  }

  /** The project's settings for objects, which flags then change. */
  public ObjectSettings objects() {
    return keptProject()
        .map(Project::objects)
        .or(() -> project().map(saved -> saved.objects().withEdits(List.of())))
        .orElse(ObjectSettings.DEFAULT);
  }

  private Settings settings(UnaryOperator<Settings> first, UnaryOperator<Settings> more) {
    Settings base = first.apply(project().map(Project::settings).orElse(Settings.DEFAULT));
    return more.apply(new Settings(costs.applyTo(base.costs()), solver.applyTo(base.solver())));
  }

  /** A project's background is one of its own labels, which a flag for costs replaces. */
  private Settings withoutStoredBackground(Settings settings) {
    return settings.withCosts(
        costs.applyTo(settings.costs().withBackground(CostSettings.NO_BACKGROUND)));
  }

  private ImageFile image(Consumer<String> warn) {
    return project()
        .map(saved -> reading.open(saved.image(), warn))
        .orElseGet(() -> reading.open(file, warn));
  }

  private Job jobOf(Project saved, Settings settings) {
    project = withFlags(saved, reading, this::warn);
    Job stored = Failure.naming(file, project::toJob).withSettings(settings);
    return stored.withSource(model().replacing(stored.source()));
  }

  /**
   * The project, unless a flag replaces its seeds and costs. Without a project, there has to be
   * such a flag.
   */
  private Optional<Project> keptProject() {
    if (project().isEmpty()) {
      costs.requireSource();
    }
    return project().filter(saved -> !costs.hasSource());
  }

  /**
   * The result that the project stores. It warns where a new solve may differ from the saved work.
   */
  public Optional<Outcome> storedResult() {
    project().flatMap(Project::missingResultWarning).ifPresent(text -> warn(file + ": " + text));
    return project().map(Project::result);
  }

  /** A result as a project, with whatever the flags left of the project that it came from. */
  public Project asProject(Segmentation result, ObjectSettings objects) {
    Job job = result.job();
    OtherImages others = keptProject().map(Project::others).orElse(OtherImages.NONE);
    return asProject(
            image(warning -> {}).link(2),
            job.seeds(),
            job.marks(),
            job.source(),
            job.settings(),
            objects,
            result.isStored() ? others : others.withoutResults())
        .withResult(result.outcome());
  }

  /** A series as a project, which opens on its first painted time point and holds no result. */
  public Project asProject(Series series) {
    Recipe recipe = series.recipe();
    List<PaintedImage> all = recipe.painted().all();
    PaintedImage first =
        all.stream()
            .filter(one -> one.image().path().equals(series.link().path()))
            .findFirst()
            .orElseThrow();
    OtherImages others =
        new OtherImages(
            keptProject().filter(saved -> saved.others().folder()).isPresent(),
            all.stream().filter(one -> !one.equals(first)).toList());
    return asProject(
        series.link().withFrame(first.image().choice().frame()),
        first.seeds().unpack().withLabels(recipe.labels()),
        first.marks(),
        recipe.source(),
        recipe.settings(),
        recipe.objects().withEdits(first.edits()),
        others.withoutResults());
  }

  private Project asProject(
      ImageLink link,
      LabelMap seeds,
      Marks marks,
      CostSource source,
      Settings settings,
      ObjectSettings objects,
      OtherImages others) {
    Optional<Project> old = keptProject();
    Optional<ImageLink> costFile =
        old.isPresent()
            ? old.get().source().file()
            : costs.path().map(path -> ImageLink.of(path, 0));
    return new Project(
        link,
        seeds,
        marks,
        old.map(Project::hiddenIds).orElse(Set.of()),
        old.map(Project::nextId).orElse(1),
        StoredSource.of(
            source, old.isPresent() ? model() : CostSources.DEFAULT, costFile.orElse(null)),
        settings,
        null,
        objects,
        others);
  }

  /** Reads a project's files, refusing a job too large before any decoding. */
  public static Job jobOf(Path file, Project project, Consumer<String> warn) {
    return Failure.naming(file, withFlags(project, new ImageOptions(), warn)::toJob);
  }

  /** The project on the time point and with the calibration that the flags choose. */
  private static Project withFlags(Project project, ImageOptions reading, Consumer<String> warn) {
    ImageLink link = project.image();
    // Without its image, the project's own message says best what to do.
    if (!Files.exists(link.path())) {
      return project;
    }
    ImageFile image = reading.open(link, warn);
    image.requireRoomFor(Math.max(2, project.seeds().labels().size()));
    int frame = image.choice().frame();
    boolean moved = frame != link.choice().frame();
    boolean painted = !project.others().painted().isEmpty();
    if (moved
        && !painted
        && !(project.seeds().usedLabels().isEmpty() && project.marks().isEmpty())) {
      warn.accept(
          "%s: the strokes of time point %d are put on time point %d as they are; --frame all follows what they mark"
              .formatted(link.path(), link.choice().frame() + 1, frame + 1));
    }
    return (moved && painted ? project.atFrame(frame) : project)
        .withImage(link.withChoice(image.choice()));
  }

  public static List<Path> filesOf(Project project) {
    List<Path> files = new ArrayList<>(withParts(project.image().path()));
    project.source().file().ifPresent(link -> files.add(link.path()));
    project.others().files().forEach(link -> files.add(link.path()));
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
