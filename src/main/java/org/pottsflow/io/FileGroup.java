package org.pottsflow.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.pottsflow.image.InputException;

/**
 * Outputs that belong together. None is moved into place until all are written, and closing the
 * group before {@link #commit} leaves the disk as it was.
 */
public final class FileGroup implements AutoCloseable {
  private final List<Staged> files = new ArrayList<>();
  private final List<StagedOutput> outputs = new ArrayList<>();
  private final Set<Path> targets = new HashSet<>();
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
      newFolders.push(Unfinished.create(() -> Files.createDirectory(folder)));
    } catch (IOException e) {
      throw StagedFile.refusal(folder, e);
    }
  }

  /** Writes a file beside its target. */
  public void add(Path path, AtomicFile.Content content) {
    StagedOutput output = begin(path);
    output.write(content);
    output.finish();
  }

  /** Begins a file beside its target. It has to be finished before {@link #commit}. */
  public StagedOutput begin(Path path) {
    StagedFile file = claimed(path, StagedFile.beside(path, /* replaces= */ true));
    files.add(file);
    StagedOutput output = file.open();
    outputs.add(output);
    return output;
  }

  /**
   * Begins a folder that is one output, beside its target.
   *
   * @param replaceable whether a folder that is there may be replaced, with all that it holds
   */
  public StagedFolder beginFolder(Path path, Predicate<Path> replaceable) {
    StagedFolder folder = claimed(path, new StagedFolder(path, replaceable));
    files.add(folder);
    return folder;
  }

  /** Refuses a path that {@link #add} would refuse, such as one that was added or probed before. */
  public void probe(Path path) {
    claimed(path, StagedFile.beside(path, /* replaces= */ true)).discard();
  }

  /** Moves every file into place. If one cannot be, those before it are put back as they were. */
  public void commit() {
    files.subList(0, Math.max(0, files.size() - 1)).forEach(Staged::keepEarlier);
    try {
      Unfinished.whole(this::moveAll);
    } catch (IOException e) {
      throw new InputException("nothing was written: " + e.getMessage(), e);
    }
    files.forEach(Staged::discard);
    targets.stream().map(Path::getParent).distinct().forEach(StagedFile::syncFolder);
    files.clear();
  }

  private boolean moveAll() {
    for (int moved = 0; moved < files.size(); moved++) {
      try {
        files.get(moved).moveIntoPlace();
      } catch (InputException failure) {
        files.subList(0, moved).forEach(Staged::restore);
        throw failure;
      }
    }
    newFolders.forEach(Unfinished::forget);
    newFolders.clear();
    return true;
  }

  @Override
  public void close() {
    outputs.forEach(StagedOutput::abandon);
    files.forEach(Staged::discard);
    newFolders.forEach(Unfinished::delete);
  }

  private <T extends Staged> T claimed(Path path, T file) {
    if (!targets.add(file.target())) {
      file.discard();
      throw new InputException(path + ": two outputs would be written to this one file");
    }
    return file;
  }
}
