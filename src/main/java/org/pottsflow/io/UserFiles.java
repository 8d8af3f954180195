package org.pottsflow.io;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import org.pottsflow.image.InputException;

/** Extension checks and error messages for paths that a user gave. */
public final class UserFiles {
  private UserFiles() {}

  /** Whether the name ends, in any case, in a dot and this lower-case extension. */
  public static boolean hasExtension(Path path, String extension) {
    return path.toString().toLowerCase(Locale.ROOT).endsWith("." + extension);
  }

  /** The error for a file that the system could not read. */
  public static InputException unreadable(Path path, IOException failure) {
    String cause =
        failure instanceof NoSuchFileException
            ? "no such file"
            : failure instanceof AccessDeniedException
                ? "no permission to read it"
                : "cannot be read: " + failure.getMessage();
    return new InputException(path + ": " + cause, failure);
  }

  /**
   * Whether two paths lead to one file. A file that cannot be reached is the same only as itself.
   */
  public static boolean isSameFile(Path first, Path second) {
    try {
      return Files.isSameFile(first, second);
    } catch (IOException unreachable) {
      return false;
    }
  }
}
