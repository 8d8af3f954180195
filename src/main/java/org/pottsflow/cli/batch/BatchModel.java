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
import org.pottsflow.cli.console.Failure;
import org.pottsflow.cli.option.CostOptions;
import org.pottsflow.cli.option.ImageFile;
import org.pottsflow.cli.option.ImageOptions;
import org.pottsflow.cli.option.JobOptions;
import org.pottsflow.cli.option.LabelledSource;
import org.pottsflow.cli.option.Outputs;
import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.Example;
import org.pottsflow.cost.Examples;
import org.pottsflow.cost.appearance.AppearanceModel;
import org.pottsflow.cost.seeds.SeedModel;
import org.pottsflow.image.InputException;
import org.pottsflow.io.project.Project;
import org.pottsflow.io.project.ProjectFiles;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.Settings;

/**
 * Where each image of a batch gets its costs: from one source for all, or from its own file.
 *
 * @param shared the source for all images, or null
 * @param companions otherwise, the folder that has the seeds or costs of each image
 * @param settings those that the flags then change
 * @param files everything that it reads, which no output may replace
 */
public record BatchModel(
    Folder images,
    @Nullable LabelledSource shared,
    @Nullable Companions companions,
    Settings settings,
    List<Path> files) {

  private static final SeedModel FOR_EXAMPLES = new AppearanceModel();

  /** Colours, clusters, or a folder with one file of seeds or costs for each image. */
  public static BatchModel of(
      CostOptions costs, ImageOptions reading, Folder listed, boolean recursive, Path output) {
    costs.requireSource();
    if (costs.path().isEmpty()) {
      return new BatchModel(
          listed, costs.sourceWithoutFile().orElseThrow(), null, Settings.DEFAULT, List.of());
    }
    Companions companions =
        new Companions(
            costs,
            reading,
            listed,
            Folder.ofCompanions(costs.path().orElseThrow(), recursive, Set.of(output)));
    return new BatchModel(
        companions.images(), null, companions, Settings.DEFAULT, companions.files());
  }

  /** Reads an image and what goes with it. */
  public Job load(ImageFile image, Settings chosen, Consumer<String> warn) {
    return shared != null
        ? image.withSource(shared, chosen)
        : requireNonNull(companions).load(image, chosen, warn);
  }

  /** The image that a single seed file belongs to, found by its stem. */
  public static Optional<Path> impliedExample(CostOptions costs, Folder images) {
    Optional<Path> seeds = costs.seeds().filter(Files::isRegularFile);
    try {
      return seeds.map(file -> images.without(other -> isSame(other, file)).imageOf(file));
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
    Job job;
    if (ProjectFiles.isProject(example)) {
      if (costs.hasSource()) {
        throw new InputException(example + ": a project brings its costs, so give no others");
      }
      Project project = ProjectFiles.read(example);
      files.addAll(JobOptions.filesOf(project));
      job = JobOptions.jobOf(example, project, new ImageOptions(), warn);
    } else if (costs.hasSource() && costs.seeds().isPresent()) {
      files.add(costs.seeds().get());
      job = costs.load(reading.open(example, warn), FOR_EXAMPLES, Settings.DEFAULT, warn);
    } else {
      throw new InputException(example + ": an example image needs its --seeds");
    }
    CostSource source = FOR_EXAMPLES.replacing(job.source());
    if (!source.equals(job.source())) {
      warn.accept(example + ": its seeds are read with the appearance model, not as objects");
    }
    LabelledSource shared =
        new LabelledSource(
            job.seeds().labels(),
            Failure.naming(
                example,
                () ->
                    source.forOtherImages(
                        Examples.of(List.of(Example.of(job.image(), job.seeds()))))));
    // The example's seeds may lie among the images.
    Folder images =
        listed.without(file -> costs.seeds().filter(seeds -> isSame(seeds, file)).isPresent());
    return new BatchModel(images, shared, null, job.settings(), files);
  }

  private static boolean isSame(Path first, Path second) {
    return Outputs.resolve(first).equals(Outputs.resolve(second));
  }
}
