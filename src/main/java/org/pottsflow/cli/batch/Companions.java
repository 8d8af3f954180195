package org.pottsflow.cli.batch;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pottsflow.batch.Folder;
import org.pottsflow.batch.Outputs;
import org.pottsflow.cli.console.Failure;
import org.pottsflow.cli.option.CostOptions;
import org.pottsflow.cli.option.ImageFile;
import org.pottsflow.cli.option.ImageOptions;
import org.pottsflow.cli.option.SeriesSeeds;
import org.pottsflow.image.ImportedSeeds;
import org.pottsflow.image.InputException;
import org.pottsflow.io.project.ImageLink;
import org.pottsflow.io.project.Recipe;
import org.pottsflow.io.seeds.FolderIds;
import org.pottsflow.io.seeds.SeedFiles;
import org.pottsflow.segmentation.CostSources;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.MemoryBudget;
import org.pottsflow.segmentation.Settings;
import org.pottsflow.tiled.TiledRun;

/** A folder with the seeds or costs of each image of a batch. It may be the images' own folder. */
final class Companions {
  private final CostOptions costs;
  private final ImageOptions reading;
  private final Folder images;
  private final Folder files;
  private final FolderIds ids = new FolderIds(this::allSeeds);

  Companions(CostOptions costs, ImageOptions reading, Folder listed, Folder files) {
    this.costs = costs;
    this.reading = reading;
    Set<Path> candidates = files.files().stream().map(Outputs::resolve).collect(Collectors.toSet());
    images =
        listed.without(
            file -> candidates.contains(Outputs.resolve(file)) && listed.isNamedAfterAnother(file));
    Set<Path> taken = images.files().stream().map(Outputs::resolve).collect(Collectors.toSet());
    this.files = files.without(file -> taken.contains(Outputs.resolve(file)));
  }

  /** The listed images that are not another one's seeds. */
  Folder images() {
    return images;
  }

  List<Path> files() {
    return files.files();
  }

  Job load(ImageFile image, Settings settings, Consumer<String> warn) {
    return costs.load(
        image, fileOf(image.path()), CostSources.DEFAULT, settings, ids::renumber, warn);
  }

  Recipe loadSeries(ImageFile image, ImageLink link, Settings settings, Consumer<String> warn) {
    return costs.loadSeries(
        image, link, fileOf(image.path()), CostSources.DEFAULT, settings, ids::renumber, warn);
  }

  CostOptions.Tiled loadTiled(
      TiledRun run, ImageFile image, Settings settings, Consumer<String> warn) {
    return costs.loadTiled(run, image, fileOf(image.path()), settings, ids::renumber, warn);
  }

  private ImportedSeeds seedsOf(ImageFile image) {
    Path file = fileOf(image.path());
    return MemoryBudget.fits(image.grid(), image.header().channels(), 2, 0)
        ? costs.readSeeds(file, image.read(2), warning -> {})
        : SeedFiles.read(file, costs.requestWithoutPixels(image, warning -> {}));
  }

  private Path fileOf(Path image) {
    return files.companion(images.stemOf(image), costs.seeds().isPresent() ? "seeds" : "costs");
  }

  /**
   * Of all shards, so that they agree. A file that fails is reported when its image has its turn.
   */
  private Stream<ImportedSeeds> allSeeds() {
    return images.files().stream()
        .flatMap(
            image -> {
              try {
                ImageFile file = reading.open(image, warning -> {});
                return reading.allFrames() && file.header().frames() > 1
                    ? new SeriesSeeds(costs, fileOf(image), file).survey().stream()
                    : Stream.of(seedsOf(file));
              } catch (InputException | Failure unreadable) {
                return Stream.empty();
              }
            });
  }
}
