package org.pottsflow.batch;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Grid;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.io.export.Export;
import org.pottsflow.io.export.TiledExports;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.io.image.ParsedFile;
import org.pottsflow.run.Outputs;

/**
 * Where a batch writes. Labels go in the folder itself and each other kind in a sub-folder, so that
 * no image's name can clash with another's export.
 */
public record BatchLayout(Path folder, Set<Export> exports, boolean reports) {
  private static final String REPORTS = "report";

  /** Refuses folders that hold inputs, since results would then be mixed with them. */
  void requireApartFrom(Set<Path> inputFolders) {
    for (Path target : folders()) {
      if (inputFolders.stream().map(Outputs::resolve).anyMatch(Outputs.resolve(target)::equals)) {
        throw new InputException(target + ": it holds inputs; results need a folder of their own");
      }
    }
  }

  void create() {
    folders().forEach(BatchLayout::createFolder);
  }

  /** Makes the sub-folders that mirror an image's own. */
  void createFor(Path stem) {
    if (stem.getParent() != null) {
      folders().forEach(kind -> createFolder(kind.resolve(stem.getParent())));
    }
  }

  private List<Path> folders() {
    return Stream.of(
            Stream.of(""),
            exports.stream().map(Export::key),
            Stream.of(REPORTS).filter(k -> reports))
        .flatMap(names -> names.map(folder::resolve))
        .toList();
  }

  private static void createFolder(Path target) {
    try {
      if (!Files.isDirectory(target)) {
        Files.createDirectories(target);
      }
    } catch (IOException e) {
      String cause = Files.exists(target) ? "it is a file, not a folder" : "it cannot be created";
      throw new InputException(target + ": " + cause, e);
    }
    if (!Files.isWritable(target)) {
      throw new InputException(target + ": the folder is not writable");
    }
  }

  /**
   * {@code stem} is the image's path within its folder, without the extension. So many of its time
   * points are written.
   */
  Map<Export, Path> targets(Path stem, ImageSource image, int frames) {
    return targets(stem, image.path(), image.grid(), frames);
  }

  /** The targets of an image that is segmented by tiles, whose pictures are TIFFs. */
  Map<Export, Path> tiledTargets(Path stem, ImageSource image) {
    return targets(stem, image.path(), TiledExports.shapeOf(image.grid()), 1);
  }

  private Map<Export, Path> targets(Path stem, Path image, Grid grid, int frames) {
    Map<Export, Path> targets = new EnumMap<>(Export.class);
    for (Export export : written()) {
      targets.put(
          export,
          target(
              export,
              stem,
              export.isFolder() ? "" : "." + export.usualExtension(image, grid, frames)));
    }
    return targets;
  }

  /** The labels, and the other exports. */
  List<Export> written() {
    return Stream.concat(Stream.of(Export.LABELS), exports.stream()).toList();
  }

  /** The names that an image's export can have, whatever the image's kind. */
  Stream<Path> possibleTargets(Export export, Path stem) {
    return export.isFolder()
        ? Stream.of(target(export, stem, ""))
        : export.extensions(new Grid(1, 1)).stream().map(end -> target(export, stem, "." + end));
  }

  private Path target(Export export, Path stem, String ending) {
    return folder.resolve(export == Export.LABELS ? "" : export.key()).resolve(stem + ending);
  }

  /** One image's table. */
  Path table(Export export, Path stem) {
    return target(export, stem, "." + export.extensions(new Grid(1, 1)).get(0));
  }

  @Nullable Path report(Path stem) {
    return reports ? folder.resolve(REPORTS).resolve(stem + ".json") : null;
  }

  /** The label file, if an earlier run left everything that this one would write for an image. */
  Optional<Path> finished(Path stem, ImageSource image, int frames) {
    Map<Export, Path> whole = targets(stem, image, frames);
    Map<Export, Path> tiled = tiledTargets(stem, image);
    return isDone(stem, whole, Export.shapeOf(image.grid(), frames))
        ? Optional.ofNullable(whole.get(Export.LABELS))
        : Optional.ofNullable(tiled.get(Export.LABELS))
            .filter(file -> frames == 1 && isDone(stem, tiled, TiledExports.shapeOf(image.grid())));
  }

  /** The files have the formats of {@code shape}. */
  private boolean isDone(Path stem, Map<Export, Path> targets, Grid shape) {
    Path masks = targets.get(Export.MASKS);
    return Stream.concat(targets.values().stream(), Stream.ofNullable(report(stem)))
            .allMatch(Files::exists)
        && (masks == null || hasAllMasks(masks, requireNonNull(targets.get(Export.LABELS)), shape));
  }

  /** The label file says which masks there are. */
  private static boolean hasAllMasks(Path masks, Path labelFile, Grid grid) {
    try {
      List<Label> labels = ParsedFile.of(labelFile).decode(decoder -> decoder.notes().labels());
      return !labels.isEmpty()
          && Export.MASKS.files(masks, grid, labels).stream().allMatch(Files::exists);
    } catch (InputException damaged) {
      return false;
    }
  }
}
