package org.pottsflow.cli.batch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pottsflow.image.InputException;
import org.pottsflow.io.image.ImageFiles;

/** The files of a folder that a batch uses, without hidden files and sub-folders. */
public final class Folder {
  private final Path path;
  private final List<Path> files;
  private final Map<String, List<Path>> byStem;

  private Folder(Path path, Predicate<Path> wanted) {
    if (!Files.isDirectory(path)) {
      throw new InputException(path + (Files.exists(path) ? ": not a folder" : ": no such folder"));
    }
    try (Stream<Path> entries = Files.list(path)) {
      // Sorted as text, so that every machine of a cluster sees the same order.
      files =
          entries
              .filter(file -> !nameOf(file).startsWith(".") && !Files.isDirectory(file))
              .filter(wanted)
              .sorted(Comparator.comparing(Folder::nameOf))
              .toList();
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(path + ": the folder cannot be read", e);
    }
    this.path = path;
    this.byStem = files.stream().collect(Collectors.groupingBy(Folder::stemOf));
  }

  /** The files that are named as images, and any other that holds one, as bare DICOM files do. */
  public static Folder ofImages(Path path) {
    return new Folder(path, Folder::isImage);
  }

  /** The files that can be seeds or costs: images and ImageJ's ROI sets. */
  static Folder ofCompanions(Path path) {
    return new Folder(path, file -> isRoiSet(file) || isImage(file));
  }

  public List<Path> files() {
    return files;
  }

  /** The one file with this stem. {@code what} is its role, for the message if there is none. */
  public Path only(String stem, String what) {
    List<Path> found = byStem.getOrDefault(stem, List.of());
    if (found.isEmpty()) {
      throw new InputException(path + " has no " + what + " named " + stem);
    }
    if (found.size() > 1) {
      String names = found.stream().map(Folder::nameOf).collect(Collectors.joining(" and "));
      throw new InputException(names + " in " + path + " have the same stem; rename one");
    }
    return found.get(0);
  }

  /** The name without its extension. The dots in a name such as 1.2.840.7 begin no extension. */
  public static String stemOf(Path file) {
    String name = nameOf(file);
    boolean hasExtension = ImageFiles.hasImageExtension(file) || isRoiSet(file);
    return hasExtension ? name.substring(0, name.lastIndexOf('.')) : name;
  }

  private static String nameOf(Path file) {
    return String.valueOf(file.getFileName());
  }

  private static boolean isRoiSet(Path file) {
    return nameOf(file).matches("(?is).*\\.(zip|roi)");
  }

  private static boolean isImage(Path file) {
    if (ImageFiles.hasImageExtension(file)) {
      return true;
    }
    try {
      return Files.isRegularFile(file) && ImageFiles.header(file).frames() > 0;
    } catch (InputException notAnImage) {
      return false;
    }
  }
}
