package org.pottsflow.cli.batch;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pottsflow.batch.Folder;
import org.pottsflow.cli.console.Failure;
import org.pottsflow.cli.option.CostOptions;
import org.pottsflow.cli.option.ImageFile;
import org.pottsflow.cli.option.ImageOptions;
import org.pottsflow.cli.option.JobOptions;
import org.pottsflow.cli.option.LabelledSource;
import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.appearance.AppearanceModel;
import org.pottsflow.cost.seeds.SeedModel;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.UserFiles;
import org.pottsflow.io.project.ImageLink;
import org.pottsflow.io.project.PaintedImages;
import org.pottsflow.io.project.Project;
import org.pottsflow.io.project.ProjectFiles;
import org.pottsflow.io.project.Recipe;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.Settings;
import org.pottsflow.segmentation.measure.ObjectSettings;
import org.pottsflow.tiled.TileModel;
import org.pottsflow.tiled.TiledRun;

/**
 * Where each image of a batch gets its costs: from one source for all, or from its own file.
 *
 * @param shared the recipe for all images, or null
 * @param companions otherwise, the folder that has the seeds or costs of each image
 * @param spacing the calibration that a project gives all the images of its folder, or null
 * @param files everything that it reads, which no output may replace
 */
public record BatchModel(
    Folder images,
    @Nullable Recipe shared,
    @Nullable Companions companions,
    @Nullable Spacing spacing,
    List<Path> files) {

  private static final SeedModel FOR_EXAMPLES = new AppearanceModel();

  /** Colours, clusters, or a folder with one file of seeds or costs for each image. */
  public static BatchModel of(
      CostOptions costs, ImageOptions reading, Folder listed, boolean recursive, Path output) {
    costs.requireSource();
    if (costs.path().isEmpty()) {
      LabelledSource source = costs.sourceWithoutFile().orElseThrow();
      return new BatchModel(
          listed,
          new Recipe(
              source.labels(),
              source.source(),
              Settings.DEFAULT,
              ObjectSettings.DEFAULT,
              PaintedImages.NONE),
          null,
          null,
          List.of());
    }
    Companions companions =
        new Companions(
            costs,
            reading,
            listed,
            Folder.ofCompanions(costs.path().orElseThrow(), recursive, Set.of(output)));
    return new BatchModel(companions.images(), null, companions, null, companions.files());
  }

  /** The settings that the flags then change. */
  public Settings settings() {
    return shared == null ? Settings.DEFAULT : shared.settings();
  }

  public ImageLink linkTo(ImageFile image) {
    return image.link(shared == null ? 2 : shared.labels().size());
  }

  public ObjectSettings objectsOn(ImageLink link) {
    return shared == null ? ObjectSettings.DEFAULT : shared.objectsOn(link);
  }

  /** Reads an image and what goes with it. */
  public Job load(ImageFile image, ImageLink link, Settings chosen, Consumer<String> warn) {
    if (shared == null) {
      return requireNonNull(companions).load(image, chosen, warn);
    }
    Job job = shared.withSettings(chosen).jobOn(link, image.read(shared.labels().size()));
    return job.withSource(job.source().forOtherImages(job.examples()));
  }

  /** The same for all its time points. */
  public JobOptions.Series loadSeries(
      ImageFile image, ImageLink link, Settings chosen, Consumer<String> warn) {
    return new JobOptions.Series(
        image,
        link,
        shared != null
            ? shared.withSettings(chosen)
            : requireNonNull(companions).loadSeries(image, link, chosen, warn));
  }

  /** The image that a single seed file belongs to, found by its stem. */
  public static Optional<Path> impliedExample(CostOptions costs, Folder images) {
    Optional<Path> seeds = costs.seeds().filter(Files::isRegularFile);
    try {
      return seeds.map(
          file -> images.without(other -> UserFiles.isSameFile(other, file)).imageOf(file));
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
  public static BatchModel ofExample(
      Path example, Folder listed, CostOptions costs, ImageOptions reading, Consumer<String> warn) {
    if (!costs.model().orElse(FOR_EXAMPLES).equals(FOR_EXAMPLES)) {
      throw new InputException(
          "one example serves a folder only with --model appearance; the %s model needs a folder of seeds"
              .formatted(costs.model().orElseThrow().name()));
    }
    List<Path> files = new ArrayList<>(List.of(example));
    Recipe recipe;
    Spacing spacing = null;
    if (ProjectFiles.isProject(example)) {
      if (costs.hasSource()) {
        throw new InputException(example + ": a project brings its costs, so give no others");
      }
      Project project = ProjectFiles.read(example);
      files.addAll(JobOptions.filesOf(project));
      recipe = project.toRecipe(JobOptions.jobOf(example, project, warn));
      spacing = project.others().folder() ? project.image().choice().spacing() : null;
    } else if (costs.hasSource() && costs.seeds().isPresent()) {
      files.add(costs.seeds().get());
      ImageFile image = reading.open(example, warn);
      recipe =
          reading.allFrames()
              ? costs.loadSeries(image, image.link(2), FOR_EXAMPLES, Settings.DEFAULT, warn)
              : Recipe.of(costs.load(image, FOR_EXAMPLES, Settings.DEFAULT, warn), image.link(2));
    } else {
      throw new InputException(example + ": an example image needs its --seeds");
    }
    CostSource source = FOR_EXAMPLES.replacing(recipe.source());
    if (!source.equals(recipe.source())) {
      warn.accept(example + ": its seeds are read with the appearance model, not as objects");
    }
    Recipe shared = recipe.withSource(source);
    // This refuses costs that fit no other image.
    Failure.naming(example, () -> source.forOtherImages(shared.painted().examples()));
    // The example's seeds may lie among the images.
    Folder images =
        listed.without(
            file -> costs.seeds().filter(seeds -> UserFiles.isSameFile(seeds, file)).isPresent());
    return new BatchModel(images, shared, null, spacing, files);
  }

  /** As {@link #load}, for an image that is segmented by tiles. */
  public CostOptions.Tiled loadTiled(
      TiledRun run, ImageFile image, Settings chosen, Consumer<String> warn) {
    return shared == null
        ? requireNonNull(companions).loadTiled(run, image, chosen, warn)
        : new CostOptions.Tiled(TileModel.of(shared, run.image()), chosen);
  }
}
