package org.pottsflow.cli.option;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cli.console.ConsoleHost;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.cost.CostSource;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Refusal;
import org.pottsflow.io.image.ImageLink;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.io.project.Project;
import org.pottsflow.io.project.ProjectFiles;
import org.pottsflow.mark.Decisions;
import org.pottsflow.notice.Notice;
import org.pottsflow.run.Outputs;
import org.pottsflow.run.RecipeSource;
import org.pottsflow.run.SharedRecipe;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.Settings;
import org.pottsflow.tiled.NotTileable;
import org.pottsflow.tiled.TileModel;
import org.pottsflow.tiled.TiledRun;
import org.pottsflow.work.ExampleCache;
import org.pottsflow.work.Pages;
import org.pottsflow.work.Recipe;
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
  private @Nullable ImageSource image;
  private @Nullable ConsoleHost console;

  /** The file that the user named. */
  public Path file() {
    return file;
  }

  public boolean allFrames() {
    return reading.allFrames();
  }

  /** The image, which is opened once. */
  public ImageSource image() {
    if (image == null) {

      image =
          project()
              .map(
                  saved ->
                      reading.chosen(
                          Refusal.naming(file, saved::imageFile),
                          saved.image().choice(),
                          this::warn))
              .orElseGet(() -> reading.open(file, this::warn));
    }
    return image;
  }

  /** A guard that knows every file that the job reads, and some more. */
  public Outputs outputs(Path... more) {
    List<Path> inputs = new ArrayList<>(List.of(file));
    inputs.addAll(List.of(more));
    inputs.addAll(image().parts());
    costs.path().ifPresent(inputs::add);
    project().ifPresent(saved -> inputs.addAll(saved.recipe().files()));
    return new Outputs(inputs);
  }

  /** Reads the job of a command that takes one time point, and solves it anew. */
  public Job load(UnaryOperator<Settings> first, UnaryOperator<Settings> more) {
    reading.requireOneFrame();
    if (costs.namesSegmentation()) {
      throw new InputException(
          "a finished segmentation leaves nothing to solve; segment and batch take one");
    }
    RecipeSource recipes =
        recipes(
            base -> base.withSettings(more.apply(withFlags(first.apply(base.settings())))),
            recipe -> {});
    return recipes
        .recipeFor(image(), false, this::warn)
        .jobOn(image(), recipes.examples())
        .withDecisions(Decisions.NONE);
  }

  /** Settings with the flags for the costs and the solver. */
  public Settings withFlags(Settings base) {
    return new Settings(costs.applyTo(base.costs()), solver.applyTo(base.solver()));
  }

  /**
   * Where the job's recipe comes from.
   *
   * @param flags applies all the flags for settings
   * @param check refuses a recipe that the command's own flags do not fit
   */
  public RecipeSource recipes(UnaryOperator<Recipe> flags, Consumer<Recipe> check) {
    Consumer<Recipe> checks = check.andThen(costs::requireEffectOn);
    Optional<Project> kept = keptProject();
    if (kept.isPresent()) {
      return new ProjectRecipe(
          () -> {
            Recipe stored = Refusal.naming(file, () -> onChosenImage(kept.get()).load(image()));
            Recipe recipe =
                flags.apply(
                    stored.withCosts(
                        stored.costs().withModel(costs.model().orElse(stored.costs().model()))));
            checks.accept(recipe);
            return recipe;
          },
          kept.get().recipe().pages().scope() == Pages.Scope.SLIDE
              && !costs
                  .model()
                  .map(CostSource.class::cast)
                  .orElse(kept.get().recipe().source())
                  .marksSingleThings(),
          new ExampleCache());
    }
    // A project's background is one of its own labels, which a flag for costs replaces.
    Recipe old = project().map(Project::recipe).orElse(Recipe.BLANK);
    Recipe base =
        flags.apply(
            Recipe.BLANK
                .withSettings(old.settings())
                .withObjects(old.objects())
                .withBackground(CostSettings.NO_BACKGROUND));
    Optional<Recipe> whole = costs.withoutFile(base);
    whole.ifPresent(checks);
    return whole
        .<RecipeSource>map(SharedRecipe::new)
        .orElseGet(
            () ->
                CostReader.ofFlags(
                    costs,
                    costs.seeds().isPresent() ? base.withSource(old.costs().model()) : base,
                    checks));
  }

  /** A project's recipe, for its own image or region alone, or for all of its {@code slide}. */
  private record ProjectRecipe(Supplier<Recipe> recipe, boolean slide, ExampleCache examples)
      implements RecipeSource {
    @Override
    public Recipe recipeFor(ImageSource image, boolean allFrames, Consumer<Notice> warn) {
      return recipe.get();
    }

    @Override
    public TileModel tilesFor(TiledRun run, Consumer<Notice> warn) {
      if (!slide && !run.isShared()) {
        throw new NotTileable(Notice.of("batch --example applies a project by tiles"));
      }
      return TileModel.of(recipe.get(), run.image(), examples);
    }

    @Override
    public boolean needsTiles(ImageSource image) {
      return slide;
    }
  }

  /** The project on the time point and with the calibration that the flags choose. */
  private Project onChosenImage(Project saved) {
    ImageLink link = saved.image();
    if (image().choice().selection().level() != link.choice().selection().level()
        || !image().choice().selection().axes().equals(link.choice().selection().axes())) {
      throw new InputException(
          "its work was done at another resolution or with other axes; leave out --level and --axes");
    }
    int frame = image().choice().frame();
    boolean moved = frame != link.choice().frame();
    boolean painted = !saved.others().isEmpty();
    if (moved && !painted && saved.page().hasStrokes()) {
      warn(
          Notice.of(
                  "the strokes of time point %d are put on time point %d as they are; --frame all follows what they mark"
                      .formatted(link.choice().frame() + 1, frame + 1))
              .about(link.path()));
    }
    return (moved && painted ? saved.atFrame(frame) : saved)
        .withImage(link.withChoice(image().choice()));
  }

  /**
   * The project, unless a flag replaces its seeds and costs. Without a project, there has to be
   * such a flag.
   */
  public Optional<Project> keptProject() {
    if (project().isEmpty()) {
      costs.requireSource();
    }
    return project().filter(saved -> !costs.hasSource());
  }

  private Optional<Project> project() {
    if (project == null && ProjectFiles.isProject(file)) {
      project = ProjectFiles.read(file);
    }
    return Optional.ofNullable(project);
  }

  /** Where the job's warnings go. */
  public ConsoleHost console() {
    if (console == null) {
      console = new ConsoleHost(command.commandLine());
    }
    return console;
  }

  private void warn(Notice warning) {
    console().warn(warning);
  }
}
