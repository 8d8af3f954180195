package org.pottsflow.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import org.pottsflow.image.InputException;

/**
 * Outputs that belong together. None is moved into place until all are written, and closing the
 * group before {@link #commit} leaves the disk as it was.
 */
public final class FileGroup implements AutoCloseable {
  private final Map<Path, StagedFile> byTarget = new LinkedHashMap<>();
  private final Deque<Path> newFolders = new ArrayDeque<>();

  /** Creates a folder for some of the outputs, unless it exists. Its parent must exist. */
  public void addFolder(Path folder) {
    if (Files.isDirectory(folder)) {
      return;
    }
    if (Files.exists(folder)) {
      throw StagedFile.refusal(folder, "it is a file, not a folder");
    }
    try {
      newFolders.push(Files.createDirectory(folder));
    } catch (IOException e) {
      throw StagedFile.refusal(folder, e);
    }
  }

  /** Writes a file beside its target. */
  public void add(Path path, AtomicFile.Content content) {
    stage(path).fill(content);
  }

  /**
   * Refuses a path that {@link #add} would refuse, such as one that is in the group already. A
   * group with probes is for closing, not for committing.
   */
  public void probe(Path path) {
    stage(path);
  }

  /** Moves every file into place. */
  public void commit() {
    byTarget.values().forEach(StagedFile::moveIntoPlace);
    byTarget.keySet().stream().map(Path::getParent).distinct().forEach(StagedFile::syncFolder);
    byTarget.clear();
    newFolders.clear();
  }

  @Override
  public void close() {
    byTarget.values().forEach(StagedFile::discard);
    newFolders.forEach(StagedFile::deleteQuietly);
  }

  private StagedFile stage(Path path) {
    StagedFile file = StagedFile.beside(path);
    if (byTarget.putIfAbsent(file.target(), file) != null) {
      file.discard();
      throw new InputException(path + ": two outputs would be written to this one file");
    }
    return file;
  }
}
