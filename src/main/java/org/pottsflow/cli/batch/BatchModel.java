package org.pottsflow.cli.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cli.option.CostInput;
import org.pottsflow.cli.option.CostOptions;
import org.pottsflow.cli.option.FrameOption;
import org.pottsflow.cli.option.JobOptions;
import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.seeds.SeedModel;
import org.pottsflow.image.InputException;
import org.pottsflow.io.project.Project;
import org.pottsflow.io.project.ProjectFiles;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.Settings;

/**
 * Where each image of a batch gets its costs.
 *
 * @param companions the folder that has the seeds or costs of each image, if {@code input} names
 *     one
 * @param settings those that the flags then change
 * @param files everything that it reads, which no output may replace
 */
public record BatchModel(
    CostInput input, @Nullable Folder companions, Settings settings, List<Path> files) {
  /** Colours, clusters, or a folder with one file of seeds or costs for each image. */
  public static BatchModel of(CostOptions costs) {
    CostInput input = costs.requiredInput();
    Folder companions = costs.path().map(Folder::ofCompanions).orElse(null);
    List<Path> files = companions == null ? List.of() : companions.files();
    return new BatchModel(input, companions, Settings.DEFAULT, files);
  }

  public CostInput inputFor(Path image) {
    if (companions == null) {
      return input;
    }
    String stem = Folder.stemOf(image);
    return input instanceof CostInput.Stack stack
        ? new CostInput.Stack(companions.only(stem, "costs"), stack.probabilities())
        : new CostInput.Seeds(companions.only(stem, "seeds"));
  }

  /** The image that a single seed file belongs to, found by its stem. */
  public static Optional<Path> impliedExample(CostOptions costs, Folder images) {
    if (costs.input().orElse(null) instanceof CostInput.Seeds seeds
        && Files.isRegularFile(seeds.file())) {
      try {
        return Optional.of(images.only(Folder.stemOf(seeds.file()), "image"));
      } catch (InputException e) {
        throw new InputException(
            seeds.file() + ": " + e.getMessage() + "; --example names the image of these seeds", e);
      }
    }
    return Optional.empty();
  }

  /** One model for all images, from a seeded image or from a project. */
  public static BatchModel ofExample(
      Path example, CostOptions costs, FrameOption frame, Consumer<String> warn) {
    if (costs.asksFor(SeedModel.OBJECT)) {
      throw new InputException(
          "one example serves a folder only with --model appearance; the object model needs a"
              + " folder of seeds");
    }
    List<Path> files = new ArrayList<>(List.of(example));
    Job job;
    if (ProjectFiles.isProject(example)) {
      if (costs.input().isPresent()) {
        throw new InputException(example + ": a project brings its costs, so give no others");
      }
      Project project = ProjectFiles.read(example);
      files.addAll(JobOptions.filesOf(project));
      job = JobOptions.jobOf(example, project, new FrameOption());
      if (job.source() instanceof CostSource.Strokes
          && job.settings().costs().model() == SeedModel.OBJECT) {
        warn.accept(example + ": its seeds are read with the appearance model, not as objects");
      }
    } else if (costs.input().orElse(null) instanceof CostInput.Seeds seeds) {
      files.add(seeds.file());
      job = seeds.load(frame.open(example, warn), Settings.DEFAULT);
    } else {
      throw new InputException(example + ": an example image needs its --seeds");
    }
    CostInput input = new CostInput.Shared(job.seeds().labels(), transferable(job, example));
    Settings settings = job.settings();
    return new BatchModel(
        input, null, settings.withCosts(settings.costs().withModel(SeedModel.APPEARANCE)), files);
  }

  private static CostSource transferable(Job job, Path example) {
    if (job.source() instanceof CostSource.Stack) {
      throw new InputException(example + ": its cost stack fits no other image");
    }
    return job.source() instanceof CostSource.Strokes
        ? new CostSource.Example(job.image(), job.seeds())
        : job.source();
  }
}
