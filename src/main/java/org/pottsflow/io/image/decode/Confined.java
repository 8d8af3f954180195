package org.pottsflow.io.image.decode;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import org.pottsflow.image.InputException;
import org.pottsflow.io.UserFiles;

/** Follows the paths that a file names. They never lead out of its folder. */
public final class Confined {
  private Confined() {}

  /**
   * What a relative path with forward slashes names in a folder. It need not exist.
   *
   * @param owner the file that names it. Where that is a link, the other may be one into the same
   *     folder.
   */
  public static Path resolve(Path folder, String name, Path owner) {
    List<String> steps = List.of(name.split("/", -1));
    if (steps.get(0).isEmpty()
        || steps.contains("..")
        || name.matches("(?s)[A-Za-z]:.*|.*[\\\\\\p{Cc}].*")) {
      throw outside(name);
    }
    try {
      Path path = folder.resolve(name);
      if (Files.exists(path)
          && !path.toRealPath().startsWith(folder.toRealPath())
          && !path.toRealPath().startsWith(requireNonNull(owner.toRealPath().getParent()))) {
        throw outside(name);
      }
      return path;
    } catch (InvalidPathException e) {
      throw ReadErrors.damaged("it names '" + name + "', which this system cannot spell");
    } catch (IOException e) {
      throw UserFiles.unreadable(folder, e);
    }
  }

  private static InputException outside(String name) {
    return new InputException(
        "it names '" + ReadErrors.oneLine(name) + "', which does not lie within its folder");
  }
}
