package org.pottsflow.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Heap;
import org.pottsflow.image.ImageMetadata;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.FileGroup;
import org.pottsflow.io.export.Export;
import org.pottsflow.io.export.ExportWriter;
import org.pottsflow.io.export.TiledExports;
import org.pottsflow.io.image.ImageChoice;
import org.pottsflow.io.image.ImageFiles;
import org.pottsflow.io.image.ImageHeader;
import org.pottsflow.io.project.ImageLink;
import org.pottsflow.io.project.Recipe;
import org.pottsflow.primaldual.StopReason;
import org.pottsflow.segmentation.MemoryBudget;
import org.pottsflow.tiled.NotTileable;
import org.pottsflow.tiled.TileModel;
import org.pottsflow.tiled.TileProgress;
import org.pottsflow.tiled.TiledRun;

/**
 * Applies a recipe to every time point of every image of a folder, and writes what {@code batch}
 * writes.
 *
 * @param spacing the user's calibration for all the images, or null for their own
 */
public record FolderRun(Folder images, BatchLayout layout, @Nullable Spacing spacing) {
  /** Told, on the run's thread, of each time point that is finished. Both count from 0. */
  public interface Listener {
    void solved(int image, int frame, int frames);

    /** Told before each step on an image that is segmented by tiles. */
    default void tiling(int image, TileProgress.Stage stage, int done, int steps) {}
  }

  /**
   * How a run ended.
   *
   * @param notes the failures and warnings, a line each
   */
  public record Summary(int written, int failed, boolean cancelled, List<String> notes) {}

  /** Whether the output folder has a result for one of the images, or a table, already. */
  public boolean replacesFiles() {
    return Stream.concat(
            FolderTable.of(layout, images).stream().map(FolderTable::file),
            images.files().stream()
                .flatMap(image -> layout.possibleLabelFiles(images.stemOf(image))))
        .anyMatch(Files::exists);
  }

  /**
   * An image that fails is left out, and the rest go on. A cancelled run keeps the images that it
   * has finished.
   */
  public Summary run(
      Recipe recipe, Collection<Path> otherInputs, Listener listener, BooleanSupplier cancelled) {
    layout.create(Set.of(images.path()));
    Outputs outputs =
        new Outputs(Stream.concat(images.files().stream(), otherInputs.stream()).toList());
    List<FolderTable> tables = FolderTable.of(layout, images);
    tables.forEach(table -> outputs.claim(table.file()));
    Set<Path> missing = new HashSet<>(images.files());
    Set<String> notes = new LinkedHashSet<>();
    int failed = 0;
    for (int index = 0; index < images.files().size() && !cancelled.getAsBoolean(); index++) {
      Path image = images.files().get(index);
      int position = index;
      Consumer<String> note =
          text -> notes.add(image.getFileName() + ": " + text.replace(image + ": ", ""));
      SeriesRun run = new SeriesRun(recipe, UnaryOperator.identity(), cancelled);
      Runnable inMemory =
          () ->
              write(
                  image,
                  run,
                  outputs,
                  note,
                  metadata -> listener.solved(position, metadata.frame(), metadata.frames()));
      Runnable byTiles =
          () ->
              writeTiled(
                  image,
                  run,
                  outputs.forRetry(),
                  note,
                  (stage, done, steps) -> listener.tiling(position, stage, done, steps));
      try {
        if (TileModel.isFromRegionsOf(recipe, image, 0)) {
          byTiles.run();
        } else {
          TiledRun.ifTooLarge(inMemory, byTiles);
        }
        missing.remove(image);
      } catch (InputException failure) {
        failed++;
        note.accept(String.valueOf(failure.getMessage()));
      } catch (CancellationException stopped) {
        break;
      }
    }
    tables.forEach(table -> table.write(missing));
    return new Summary(
        images.files().size() - missing.size(),
        failed,
        missing.size() > failed,
        List.copyOf(notes));
  }

  private void write(
      Path image,
      SeriesRun run,
      Outputs outputs,
      Consumer<String> note,
      Consumer<ImageMetadata> solved) {
    Path stem = images.stemOf(image);
    images.only(stem, "image");
    ImageHeader header = ImageFiles.header(image);
    header.warnings().forEach(note);
    List<Label> labels = run.recipe().labels();
    MemoryBudget.require(header.grid(), header.channels(), Math.max(2, labels.size()));
    int frames = header.frames();
    Map<Export, Path> targets = layout.targets(stem, image, header.grid(), frames);
    targets.forEach(
        (export, target) ->
            outputs.claim(export, target, Export.shapeOf(header.grid(), frames), labels));
    ResultWarnings warnings = new ResultWarnings(targets.keySet());
    try (FileGroup group = new FileGroup()) {
      run.write(
          SeriesRun.frames(ImageLink.of(image, ImageChoice.FIRST.withSpacing(spacing)), frames),
          frames > 1
              ? ExportWriter.ofSeries(group, targets, frames)
              : ExportWriter.ofImage(group, targets),
          result -> {
            if (result.stopReason() == StopReason.DIVERGED) {
              throw new InputException("the solver diverged");
            }
            warnings.next(result).forEach(note);
            solved.accept(result.job().image().metadata());
          });
      group.commit();
    }
  }

  private void writeTiled(
      Path image, SeriesRun series, Outputs outputs, Consumer<String> note, TileProgress progress) {
    ImageHeader header = ImageFiles.header(image);
    if (header.frames() > 1) {
      throw new NotTileable("it has several time points; segment --frame T takes one");
    }
    Recipe recipe = series.recipe();
    Map<Export, Path> targets = layout.tiledTargets(images.stemOf(image), image, header.grid());
    try (TiledRun run = new TiledRun(image, ImageChoice.FIRST.withSpacing(spacing), targets);
        FileGroup group = new FileGroup()) {
      targets.forEach(
          (export, target) ->
              outputs.claim(
                  export, target, TiledExports.shapeOf(run.image().grid()), recipe.labels()));
      // The window keeps its own image and solver meanwhile.
      run.write(
              TileModel.of(recipe, run.image()),
              recipe.settings(),
              recipe.objects(),
              group,
              progress,
              series.cancelled(),
              Heap.usable() / 2)
          .warnings()
          .forEach(note);
      group.commit();
    }
  }
}
