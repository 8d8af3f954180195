package org.pottsflow.batch;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pottsflow.image.InputException;
import org.pottsflow.io.CountingOrder;
import org.pottsflow.io.image.ImageFiles;

/**
 * The files of a folder that a command uses, without hidden ones. They are known by their paths
 * within it.
 */
public final class Folder {
  private final Path path;
  private final List<Path> files;

  /** The same, sorted as text. */
  private final List<Path> listed;

  /**
   * By the folder within this one and a plain stem: the files of that name, with or without a
   * suffix.
   */
  private final Map<Path, List<Path>> byName = new HashMap<>();

  private Folder(Path path, List<Path> files) {
    this.path = path;
    listed = files;
    this.files = files.stream().sorted(CountingOrder.PATHS).toList();
    for (Path file : listed) {
      Stream.concat(Stream.of(Stems.plain(Stems.of(file))), Stems.withoutSuffix(file).stream())
          .forEach(
              stem ->
                  byName
                      .computeIfAbsent(
                          relative(file).resolveSibling(stem), key -> new ArrayList<>())
                      .add(file));
    }
  }

  /**
   * The files that are named as images or hold one, as bare DICOM files do; also those that we
   * cannot read.
   */
  public static Folder ofImages(Path path) {
    return new Folder(path, FolderWalk.flat(path, Folder::beginsImage));
  }

  /** One file, as if it were alone in its folder. */
  public static Folder ofFile(Path file) {
    return new Folder(
        requireNonNull(file.toAbsolutePath().getParent()), List.of(file.toAbsolutePath()));
  }

  /**
   * The images of a folder and its sub-folders, but for some. A Zarr image, or a sub-folder of
   * DICOM slices, is one image.
   */
  public static Folder ofImagesBelow(Path path, Set<Path> skipped) {
    return new Folder(path, FolderWalk.deep(path, Folder::beginsImage, skipped));
  }

  /** The files that can be seeds or costs. */
  public static Folder ofCompanions(Path path, boolean recursive, Set<Path> skipped) {
    Predicate<Path> wanted =
        file ->
            (Stems.shapeExtension(file).isPresent() && !Files.isDirectory(file))
                || beginsImage(file);
    return new Folder(
        path, recursive ? FolderWalk.deep(path, wanted, skipped) : FolderWalk.flat(path, wanted));
  }

  private static boolean beginsImage(Path file) {
    return ImageFiles.isImage(file) && !ImageFiles.isContinuation(file);
  }

  public Path path() {
    return path;
  }

  /** In the order in which people count. */
  public List<Path> files() {
    return files;
  }

  /**
   * A shard's files. They are dealt in the order of their names as text, which no release changes.
   */
  List<Path> share(Shard shard) {
    return shard.of(listed).stream().sorted(CountingOrder.PATHS).toList();
  }

  public Folder without(Predicate<Path> unwanted) {
    return new Folder(path, listed.stream().filter(unwanted.negate()).toList());
  }

  /** A file's path within this folder. */
  public Path relative(Path file) {
    return path.relativize(file);
  }

  /** That path without its extension. */
  public Path stemOf(Path file) {
    return relative(file).resolveSibling(Stems.of(file));
  }

  /** Whether a file is named after another one here, with a suffix such as _seeds. */
  public boolean isNamedAfterAnother(Path file) {
    return Stems.withoutSuffix(file).stream()
        .anyMatch(
            stem ->
                candidates(relative(file).resolveSibling(stem))
                    .anyMatch(other -> Stems.hasStem(other, stem)));
  }

  /**
   * The one file with this stem, or else with it and .ome. {@code what} is its role, for the
   * message if there is none.
   */
  public Path only(Path stem, String what) {
    return best(
        stem,
        what,
        Stems.Role.SEEDS,
        candidates(stem).filter(file -> Stems.hasStem(file, nameOf(stem))));
  }

  /**
   * The file that goes with an image of this stem: one of the same name, or else one with a suffix.
   */
  public Path companion(Path stem, Stems.Role role) {
    Path known =
        hasCompanion(stem, role) || companions(withoutChannel(stem), role).findAny().isEmpty()
            ? stem
            : withoutChannel(stem);
    return best(known, role.title(), role, companions(known, role));
  }

  public boolean hasCompanion(Path stem, Stems.Role role) {
    return companions(stem, role).findAny().isPresent();
  }

  /** nnU-Net names an image after its case and its channel, and its labels after the case alone. */
  private static Path withoutChannel(Path stem) {
    return stem.resolveSibling(nameOf(stem).replaceFirst("(?<=.)_0000$", ""));
  }

  private Stream<Path> companions(Path stem, Stems.Role role) {
    return candidates(stem).filter(file -> Stems.rank(file, nameOf(stem), role) < Stems.UNFIT);
  }

  /** The image that a file of seeds from anywhere is named after. */
  public Path imageOf(Path seeds) {
    Path own = path.getFileSystem().getPath(Stems.of(seeds));
    return only(
        candidates(own).findAny().isPresent()
            ? own
            : own.resolveSibling(
                Stems.withoutSuffix(seeds).stream().findFirst().orElse(Stems.of(seeds))),
        "image");
  }

  private Stream<Path> candidates(Path stem) {
    return byName.getOrDefault(stem.resolveSibling(Stems.plain(nameOf(stem))), List.of()).stream();
  }

  private Path best(Path stem, String what, Stems.Role role, Stream<Path> candidates) {
    List<Path> found =
        candidates
            .collect(
                Collectors.groupingBy(
                    file -> Stems.rank(file, nameOf(stem), role),
                    TreeMap::new,
                    Collectors.toList()))
            .values()
            .stream()
            .findFirst()
            .orElse(List.of());
    if (found.isEmpty()) {
      throw new InputException(path + " has no " + what + " named " + stem);
    }
    if (found.size() > 1) {
      String names = found.stream().map(Folder::nameOf).collect(Collectors.joining(" and "));
      throw new InputException(names + " in " + path + " have the same stem; rename one");
    }
    return found.get(0);
  }

  private static String nameOf(Path file) {
    return String.valueOf(file.getFileName());
  }
}
