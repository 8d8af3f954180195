package org.pottsflow.batch;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Grid;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.io.export.Export;
import org.pottsflow.io.export.TiledExports;
import org.pottsflow.io.image.ImageFiles;

/**
 * Where a batch writes. Labels go in the folder itself and each other kind in a sub-folder, so that
 * no image's name can clash with another's export.
 */
public record BatchLayout(Path folder, Set<Export> exports, boolean reports) {
  private static final String REPORTS = "report";

  /**
   * Makes the folders, unless one of them holds inputs, since results would then be mixed with
   * them.
   */
  public void create(Set<Path> inputFolders) {

    List<Path> folders = Stream.concat(Stream.of(folder), kinds().map(folder::resolve)).toList();
    for (Path target : folders) {
      if (inputFolders.stream().map(Outputs::resolve).anyMatch(Outputs.resolve(target)::equals)) {
        throw new InputException(target + ": it holds inputs; results need a folder of their own");
      }
    }
    folders.forEach(BatchLayout::createFolder);
  }

  /** Makes the sub-folders that mirror an image's own. */
  public void createFor(Path stem) {
    if (stem.getParent() != null) {
      Stream.concat(Stream.of(""), kinds())
          .forEach(kind -> createFolder(folder.resolve(kind).resolve(stem.getParent())));
    }
  }

  private Stream<String> kinds() {
    return Stream.concat(
        exports.stream().map(Export::key), Stream.of(REPORTS).filter(k -> reports));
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
  public Map<Export, Path> targets(Path stem, Path image, Grid grid, int frames) {
    Map<Export, Path> targets = new EnumMap<>(Export.class);
    for (Export export : Stream.concat(Stream.of(Export.LABELS), exports.stream()).toList()) {
      String extension = export.isFolder() ? "" : "." + export.usualExtension(image, grid, frames);
      targets.put(
          export,
          folder.resolve(export == Export.LABELS ? "" : export.key()).resolve(stem + extension));
    }
    return targets;
  }

  /** The targets of an image that is segmented by tiles, whose pictures are TIFFs. */
  public Map<Export, Path> tiledTargets(Path stem, Path image, Grid grid) {
    return targets(stem, image, TiledExports.shapeOf(grid), 1);
  }

  /** The names that an image's labels can have, whatever its kind. */
  Stream<Path> possibleLabelFiles(Path stem) {
    return Export.LABELS.extensions(new Grid(1, 1)).stream()
        .map(extension -> folder.resolve(stem + "." + extension));
  }

  /** One image's table. */
  Path table(Export export, Path stem) {
    return folder.resolve(export.key()).resolve(stem + ".csv");
  }

  public @Nullable Path report(Path stem) {
    return reports ? folder.resolve(REPORTS).resolve(stem + ".json") : null;
  }

  /**
   * Whether an earlier run left everything that this one would write for an image, whose files have
   * the formats of {@code shape}.
   */
  public boolean isDone(Path stem, Map<Export, Path> targets, Grid shape) {
    Path masks = targets.get(Export.MASKS);
    return Stream.concat(targets.values().stream(), Stream.ofNullable(report(stem)))
            .allMatch(Files::exists)
        && (masks == null || hasAllMasks(masks, requireNonNull(targets.get(Export.LABELS)), shape));
  }

  /** The label file says which masks there are. */
  private static boolean hasAllMasks(Path masks, Path labelFile, Grid grid) {
    try {
      List<Label> labels = ImageFiles.open(labelFile, 0, decoder -> decoder.notes().labels());
      return !labels.isEmpty()
          && Export.MASKS.files(masks, grid, labels).stream().allMatch(Files::exists);
    } catch (InputException damaged) {
      return false;
    }
  }
}
