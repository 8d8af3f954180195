package org.pottsflow.io;

import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;

/** The names of exported files. */
public final class FileNames {
  private static final int MAX_NAME_BYTES = 100;

  private FileNames() {}

  public static void requireExtension(Path path, List<String> extensions) {
    if (extensions.stream().noneMatch(extension -> UserFiles.hasExtension(path, extension))) {
      throw refusal(path, "the name must end in ." + String.join(" or .", extensions));
    }
  }

  /**
   * A label's id and name, fit for a file on any system. The id in front makes it unique, also
   * where case is ignored, and keeps it from being hidden, an option or a Windows device.
   */
  public static String stemOf(Label label) {
    String name = label.name().replaceAll("[^\\p{L}\\p{M}\\p{N}]+", "-");
    int end = Math.min(name.length(), MAX_NAME_BYTES);
    while (name.substring(0, end).getBytes(StandardCharsets.UTF_8).length > MAX_NAME_BYTES) {
      end--;
    }
    // Cutting may have left half a character, or a dash, at the end.
    name = name.substring(0, end).replaceAll("^-|[-\\p{Cs}]+$", "");
    return name.isEmpty() ? Integer.toString(label.id()) : label.id() + "-" + name;
  }

  /** The file for a label in a folder; by its id alone where the locale cannot encode its name. */
  public static Path fileOf(Path folder, Label label, String extension) {
    try {
      return folder.resolve(stemOf(label) + "." + extension);
    } catch (InvalidPathException e) {
      return folder.resolve(label.id() + "." + extension);
    }
  }

  public static InputException refusal(Path path, String cause) {
    return new InputException(path + ": " + cause);
  }
}
