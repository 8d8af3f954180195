package org.pottsflow.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.SeedModel;
import org.pottsflow.image.InputException;
import org.pottsflow.io.project.Project;
import org.pottsflow.io.project.ProjectFiles;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.Settings;

/**
 * Where each image of a batch gets its costs.
 *
 * @param settings those that the flags then change
 * @param files everything that it reads, which no output may replace
 */
record BatchModel(Function<Path, CostInput> inputFor, Settings settings, List<Path> files) {
  /** Colours, clusters, or a folder with one file of seeds or costs for each image. */
  static BatchModel of(CostOptions costs) {
    CostInput input = costs.requiredInput();
    Optional<Path> path = costs.path();
    if (path.isEmpty()) {
      return new BatchModel(image -> input, Settings.DEFAULT, List.of());
    }
    Folder folder = Folder.ofCompanions(path.get());
    return new BatchModel(
        image ->
            input instanceof CostInput.Stack stack
                ? new CostInput.Stack(
                    folder.only(Folder.stemOf(image), "costs"), stack.probabilities())
                : new CostInput.Seeds(folder.only(Folder.stemOf(image), "seeds")),
        Settings.DEFAULT,
        folder.files());
  }

  /** The image that a single seed file belongs to, found by its stem. */
  static Optional<Path> impliedExample(CostOptions costs, Folder images) {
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
  static BatchModel ofExample(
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
        image -> input,
        settings.withCosts(settings.costs().withModel(SeedModel.APPEARANCE)),
        files);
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
