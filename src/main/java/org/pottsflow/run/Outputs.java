package org.pottsflow.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Grid;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.io.AtomicFile;
import org.pottsflow.io.UserFiles;
import org.pottsflow.io.export.Export;

/**
 * The files that a run will write, claimed before it solves. None may be an input, and no two may
 * be the same file, however their paths are spelled.
 */
public final class Outputs {
  private final Set<Path> inputs;
  private final Set<Path> claimed = new HashSet<>();

  public Outputs(Collection<Path> inputs) {
    this.inputs = inputs.stream().map(Outputs::resolve).collect(Collectors.toSet());
  }

  private Outputs(Outputs other) {
    inputs = other.inputs;
  }

  /** A guard with the same inputs and no claims, for a second attempt at one image. */
  Outputs forRetry() {
    return new Outputs(this);
  }

  /** Refuses a file that cannot or must not be written. Null stands for a flag that is absent. */
  public void claim(@Nullable Path file) {
    if (file != null) {
      reserve(file);
      AtomicFile.requireWritable(file);
    }
  }

  /** Refuses a target that cannot take this export, or one of whose files must not be written. */
  void claim(Export export, Path target, Grid grid, List<Label> labels) {
    export.files(target, grid, labels).forEach(this::reserve);
    export.check(target, grid, labels);
  }

  /**
   * Each input with its size and the time of its last change, which is quick to tell on every
   * machine of a cluster.
   */
  public List<String> describeInputs() {
    return inputs.stream().map(Outputs::describe).sorted().toList();
  }

  private static String describe(Path file) {
    try {
      return file.getFileName()
          + (Files.isRegularFile(file)
              ? " " + Files.size(file) + " " + Files.getLastModifiedTime(file).toMillis() / 1000
              : "");
    } catch (IOException e) {
      throw UserFiles.unreadable(file, e);
    }
  }

  public boolean isInput(Path file) {
    return inputs.contains(resolve(file));
  }

  private void reserve(Path file) {
    if (isInput(file)) {
      throw new InputException(file + ": this is an input, and would be overwritten");
    }
    if (!claimed.add(resolve(file))) {
      throw new InputException(file + ": two outputs would be written to this file");
    }
  }

  /** The one name of a file, with links followed as far as the path exists. */
  public static Path resolve(Path file) {
    Path absolute = file.toAbsolutePath();
    try {
      return absolute.toRealPath();
    } catch (IOException missing) {
      Path parent = absolute.getParent();
      return parent == null
          ? absolute
          : resolve(parent).resolve(absolute.getFileName()).normalize();
    }
  }
}
