package org.pottsflow.batch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pottsflow.image.InputException;
import org.pottsflow.io.image.ImageFiles;
import org.pottsflow.io.image.zarr.ZarrStore;
import org.pottsflow.run.Outputs;

/** Lists a folder, sorted as text, so that every machine of a cluster sees the same order. */
final class FolderWalk {
  private FolderWalk() {}

  static List<Path> flat(Path folder, Predicate<Path> wanted) {
    return entries(folder).stream().filter(wanted).toList();
  }

  /** A folder that links lead to more than once is listed the first time. */
  static List<Path> deep(Path folder, Predicate<Path> wanted, Set<Path> skipped) {
    Set<Path> seen =
        Stream.concat(skipped.stream(), Stream.of(folder))
            .map(Outputs::resolve)
            .collect(Collectors.toCollection(HashSet::new));
    List<Path> found = new ArrayList<>();
    collect(folder, wanted, seen, found);
    return found;
  }

  private static void collect(
      Path folder, Predicate<Path> wanted, Set<Path> seen, List<Path> found) {
    for (Path entry : entries(folder)) {
      if (!Files.isDirectory(entry)) {
        if (wanted.test(entry)) {
          found.add(entry);
        }
      } else if (seen.add(Outputs.resolve(entry))) {
        // A folder that cannot be read is listed too, so that it fails by name.
        if (!Files.isReadable(entry)
            || (ZarrStore.isAt(entry) ? ZarrStore.isImage(entry) : ImageFiles.isContainer(entry))) {
          found.add(entry);
        } else {
          collect(entry, wanted, seen, found);
        }
      }
    }
  }

  private static List<Path> entries(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw new InputException(
          folder + (Files.exists(folder) ? ": not a folder" : ": no such folder"));
    }
    Function<Path, String> name = file -> String.valueOf(file.getFileName());
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(file -> !name.apply(file).startsWith("."))
          .sorted(Comparator.comparing(name))
          .toList();
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(folder + ": the folder cannot be read", e);
    }
  }
}
