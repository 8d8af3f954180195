package org.pottsflow.cli.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.batch.Companions;
import org.pottsflow.batch.Folder;
import org.pottsflow.batch.FolderJob;
import org.pottsflow.batch.Stems;
import org.pottsflow.cli.option.CostOptions;
import org.pottsflow.cli.option.CostReader;
import org.pottsflow.cli.option.ExportOptions;
import org.pottsflow.cli.option.ImageOptions;
import org.pottsflow.cost.Examples;
import org.pottsflow.cost.appearance.AppearanceModel;
import org.pottsflow.cost.seeds.SeedModel;
import org.pottsflow.image.ImportedSeeds;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Refusal;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.UserFiles;
import org.pottsflow.io.image.ImageChoice;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.io.image.Selection;
import org.pottsflow.io.project.Project;
import org.pottsflow.io.project.ProjectFiles;
import org.pottsflow.io.seeds.FolderIds;
import org.pottsflow.notice.Notice;
import org.pottsflow.run.RecipeSource;
import org.pottsflow.run.SharedRecipe;
import org.pottsflow.work.Page;
import org.pottsflow.work.Recipe;

/**
 * Works out where each image of a batch gets its costs: from one recipe for all, or from its own
 * file.
 *
 * @param flags applies all the flags for settings
 */
public record BatchModel(
    CostOptions costs,
    ImageOptions reading,
    ExportOptions exports,
    UnaryOperator<Recipe> flags,
    Folder listed) {
  private static final SeedModel FOR_EXAMPLES = new AppearanceModel();

  /** Colours, clusters, or a folder with one file for each image. */
  public FolderJob ofFlags(boolean recursive, Path output) {
    costs.requireSource();
    Recipe base = flags.apply(Recipe.BLANK);
    Optional<Recipe> shared = costs.withoutFile(base);
    if (shared.isPresent()) {
      return ofShared(listed, shared.get(), List.of(), null);
    }
    Companions companions = new Companions(listed, costs.path().orElseThrow(), recursive, output);
    Stems.Role role =
        costs.namesSegmentation()
            ? Stems.Role.SEGMENTATION
            : costs.seeds().isPresent() ? Stems.Role.SEEDS : Stems.Role.COSTS;
    Function<ImageSource, Path> files = image -> companions.fileOf(image, role);
    FolderIds ids =
        new FolderIds(
            () ->
                allSeeds(companions.images(), new CostReader(costs, base, files, null, any -> {})));
    return job(
        companions.images(),
        reading::open,
        new CostReader(costs, base, files, ids, this::check),
        companions.inputs());
  }

  /**
   * Of all shards, so that they agree. A file that fails is reported when its image has its turn.
   */
  private Stream<ImportedSeeds> allSeeds(Folder images, CostReader reader) {
    return images.files().stream()
        .flatMap(
            image -> {
              try {
                return reader.survey(reading.open(image, warning -> {}), reading.allFrames());
              } catch (InputException unreadable) {
                return Stream.empty();
              }
            });
  }

  /** The image that a single seed file belongs to, found by its stem. */
  public Optional<Path> impliedExample() {
    Optional<Path> seeds = costs.seeds().filter(Files::isRegularFile);
    try {
      return seeds.map(file -> withoutSeeds().imageOf(file));
    } catch (InputException e) {
      throw new InputException(
          seeds.orElseThrow()
              + ": "
              + e.getMessage()
              + "; --example names the image of these seeds",
          e);
    }
  }

  /** One model for all images, from a seeded image or from a project. */
  public FolderJob ofExample(Path example, Consumer<Notice> warn) {
    if (!costs.model().orElse(FOR_EXAMPLES).equals(FOR_EXAMPLES)) {
      throw new InputException(
          "one example serves a folder only with --model appearance; the %s model needs a folder of seeds"
              .formatted(costs.model().orElseThrow().name()));
    }
    ImageSource image;
    Recipe recipe;
    if (ProjectFiles.isProject(example)) {
      if (costs.hasSource()) {
        throw new InputException(example + ": a project brings its costs, so give no others");
      }
      Project project = ProjectFiles.read(example);
      image = Refusal.naming(example, project::open);
      recipe = Refusal.naming(example, () -> project.load(image));
    } else if (costs.hasSource() && costs.seeds().isPresent()) {
      image = reading.open(example, warn);
      recipe =
          CostReader.ofFlags(costs, Recipe.BLANK.withSource(FOR_EXAMPLES), any -> {})
              .recipeFor(image, reading.allFrames(), warn);
    } else {
      throw new InputException(example + ": an example image needs its --seeds");
    }
    Recipe shared = flags.apply(recipe.withCosts(recipe.costs().withModel(FOR_EXAMPLES)));
    if (!shared.source().equals(recipe.source())
        && recipe.pages().all().stream().anyMatch(Page::hasStrokes)) {
      warn.accept(
          Notice.of("its seeds are read with the appearance model, not as objects").about(example));
    }
    // This refuses costs that fit no other image.
    Refusal.naming(example, () -> shared.source().forOtherImages(Examples.NONE));
    List<Path> inputs =
        Stream.of(List.of(example), image.parts(), shared.files(), costs.seeds().stream().toList())
            .flatMap(List::stream)
            .toList();
    return ofShared(
        withoutSeeds(), shared, inputs, shared.pages().folder() ? shared.spacing() : null);
  }

  /** The example's seeds may lie among the images. */
  private Folder withoutSeeds() {
    return listed.without(
        file -> costs.seeds().filter(seeds -> UserFiles.isSameFile(seeds, file)).isPresent());
  }

  /** {@code spacing} replaces the images' own, unless flags are given. */
  private FolderJob ofShared(
      Folder images, Recipe recipe, List<Path> inputs, @Nullable Spacing spacing) {
    check(recipe);
    Selection selection = recipe.pages().selection();
    return job(
        images,
        (file, warn) ->
            reading.open(file, ImageChoice.like(selection, file).withSpacing(spacing), warn),
        new SharedRecipe(recipe),
        inputs);
  }

  private FolderJob job(
      Folder images,
      BiFunction<Path, Consumer<Notice>, ImageSource> opener,
      RecipeSource recipes,
      List<Path> inputs) {
    return new FolderJob(
        images, opener, header -> reading.allFrames(), recipes, exports::applyTo, inputs);
  }

  private void check(Recipe recipe) {
    costs.requireEffectOn(recipe);
    exports.requireSeriesForTracks(reading.allFrames());
    exports.requireEffectOn(recipe);
  }
}
