package org.pottsflow.gui.dialog;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.pottsflow.io.UserFiles;

/** Completes the name that was typed into a file chooser. */
final class Extensions {
  private Extensions() {}

  /** The place of the first type that a file has, or −1. */
  static int typeOf(Path file, List<FileDialogs.FileType> types) {
    return IntStream.range(0, types.size())
        .filter(
            k ->
                types.get(k).extensions().stream()
                    .anyMatch(end -> UserFiles.hasExtension(file, end)))
        .findFirst()
        .orElse(-1);
  }

  /**
   * The name with an extension of one of the types: its own, or else that of {@code selected}. A
   * chooser may have added only the end of a compound one, such as "gz" for "nii.gz".
   */
  static Path completed(
      Path typed, List<FileDialogs.FileType> types, FileDialogs.FileType selected) {
    if (typeOf(typed, types) >= 0) {
      return typed;
    }
    String name = typed.toString();
    for (FileDialogs.FileType type : types) {
      for (String compound : type.extensions()) {
        String end = compound.substring(compound.lastIndexOf('.') + 1);
        if (UserFiles.hasExtension(typed, end)) {
          return Path.of(name.substring(0, name.length() - end.length()) + compound);
        }
      }
    }
    return Path.of(name + (name.endsWith(".") ? "" : ".") + selected.extensions().get(0));
  }
}
