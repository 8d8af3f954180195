package org.pottsflow.gui.dialog;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The platform's file choosers, which cannot open without a display. Empty means cancelled. */
public interface FileDialogs {
  /** A kind of file, with its extensions without the dot. None at all means any file. */
  record FileType(String description, List<String> extensions) {
    public static final FileType ANY = new FileType("All files", List.of());

    public FileType(String description, String... extensions) {
      this(description, List.of(extensions));
    }
  }

  Optional<Path> open(String title, List<FileType> types);

  /** Starts at {@code suggestion}. The answer has an extension of one of the types. */
  Optional<Path> save(String title, Path suggestion, List<FileType> types);

  default Optional<Path> folder(String title) {
    return folder(title, null);
  }

  /** Without a start, it starts in the folder that was used last. */
  Optional<Path> folder(String title, @Nullable Path start);
}
