package org.pottsflow.cli.batch;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pottsflow.batch.Folder;
import org.pottsflow.cli.option.CostOptions;
import org.pottsflow.cli.option.CostReader;
import org.pottsflow.cli.option.ImageOptions;
import org.pottsflow.image.ImportedSeeds;
import org.pottsflow.image.InputException;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.io.seeds.FolderIds;
import org.pottsflow.run.Outputs;
import org.pottsflow.work.Recipe;

/** A folder with the seeds or costs of each image of a batch. It may be the images' own folder. */
final class Companions {
  private final CostOptions costs;
  private final ImageOptions reading;
  private final Folder images;
  private final Folder files;
  private final CostReader reader;

  Companions(
      CostOptions costs,
      ImageOptions reading,
      Folder listed,
      Folder files,
      Recipe base,
      Consumer<Recipe> check) {
    this.costs = costs;
    this.reading = reading;
    Set<Path> candidates = files.files().stream().map(Outputs::resolve).collect(Collectors.toSet());
    images =
        listed.without(
            file -> candidates.contains(Outputs.resolve(file)) && listed.isNamedAfterAnother(file));
    Set<Path> taken = images.files().stream().map(Outputs::resolve).collect(Collectors.toSet());
    this.files = files.without(file -> taken.contains(Outputs.resolve(file)));
    reader = new CostReader(costs, base, this::fileOf, new FolderIds(this::allSeeds), check);
  }

  /** The listed images that are not another one's seeds. */
  Folder images() {
    return images;
  }

  /** The folder and its files. */
  List<Path> inputs() {
    return Stream.concat(Stream.of(files.path()), files.files().stream()).toList();
  }

  CostReader reader() {
    return reader;
  }

  private Path fileOf(ImageSource image) {
    return files.companion(
        images.stemOf(image.path()), costs.seeds().isPresent() ? "seeds" : "costs");
  }

  /**
   * Of all shards, so that they agree. A file that fails is reported when its image has its turn.
   */
  private Stream<ImportedSeeds> allSeeds() {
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
}
