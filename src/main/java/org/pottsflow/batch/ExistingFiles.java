package org.pottsflow.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.io.export.Export;
import org.pottsflow.notice.Notice;
import org.pottsflow.notice.Remedy;

/** What already lies where a folder run may write, and who wrote it. */
public final class ExistingFiles {
  private static final int MOST_NAMED = 5;

  /** A file, and the target that it is or that it lies in. */
  private record Found(Path target, Path file, OwnFiles.Writer writer) {}

  private final Path folder;
  private final Map<Path, List<Found>> byImage = new LinkedHashMap<>();
  private final List<Found> tables = new ArrayList<>();
  private final boolean hasResults;

  /** Looks at every name that a result of these images can have, and opens none of the images. */
  ExistingFiles(BatchLayout layout, Folder images, List<Path> share) {
    folder = layout.folder();
    FolderTable.of(layout, images).forEach(table -> find(table.file(), table.export(), tables));
    for (Path image : share) {
      Path stem = images.stemOf(image);
      List<Found> found = new ArrayList<>();
      for (Export export : layout.written()) {
        layout.possibleTargets(export, stem).forEach(target -> find(target, export, found));
      }
      Stream.ofNullable(layout.report(stem)).forEach(report -> find(report, null, found));
      byImage.put(image, found);
    }
    hasResults =
        Stream.concat(tables.stream(), byImage.values().stream().flatMap(List::stream))
            .anyMatch(found -> found.writer == OwnFiles.Writer.POTTSFLOW);
  }

  private static void find(Path target, @Nullable Export export, List<Found> found) {
    List<Path> files =
        export != null && export.isFolder() && Files.isDirectory(target)
            ? FolderWalk.flat(target, ExistingFiles::isNamedAfterLabel)
            : List.of(target);
    files.stream()
        .filter(Files::isRegularFile)
        .forEach(file -> found.add(new Found(target, file, OwnFiles.writerOf(file, export))));
  }

  private static boolean isNamedAfterLabel(Path file) {
    return String.valueOf(file.getFileName()).matches("(?is)\\d+(-.*)?\\.(png|tif|stl)");
  }

  /** Whether an earlier run has left results of these images. */
  public boolean hasResults() {
    return hasResults;
  }

  /** The files among an image's targets that PottsFlow did not write. */
  List<Path> foreign(Path image, Predicate<Path> isTarget) {
    return foreign(
        byImage.getOrDefault(image, List.of()).stream()
            .filter(found -> isTarget.test(found.target)));
  }

  List<Path> foreignTables() {
    return foreign(tables.stream());
  }

  /** A plain PNG is taken for ours only in a folder that holds other results. */
  private List<Path> foreign(Stream<Found> files) {
    return files
        .filter(
            found ->
                found.writer == OwnFiles.Writer.OTHER
                    || (found.writer == OwnFiles.Writer.ANY_JAVA && !hasResults))
        .map(Found::file)
        .toList();
  }

  /** Why a run must not replace these files. */
  public Notice objection(List<Path> foreign) {
    String names =
        foreign.stream()
            .limit(MOST_NAMED)
            .map(file -> folder.relativize(file).toString())
            .collect(Collectors.joining(", "));
    return Notice.of(
            "results would replace %s that PottsFlow did not write: %s%s"
                .formatted(
                    foreign.size() == 1 ? "a file" : foreign.size() + " files",
                    names,
                    foreign.size() > MOST_NAMED
                        ? " and " + (foreign.size() - MOST_NAMED) + " more"
                        : ""),
            Remedy.OVERWRITE)
        .about(folder);
  }
}
