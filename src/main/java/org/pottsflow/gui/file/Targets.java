package org.pottsflow.gui.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.pottsflow.gui.dialog.FileDialogs;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.CostFile;
import org.pottsflow.gui.document.Document;
import org.pottsflow.image.InputException;
import org.pottsflow.io.UserFolder;
import org.pottsflow.io.image.ImageFiles;
import org.pottsflow.io.project.ImageLink;
import org.pottsflow.io.project.ProjectFiles;

/** Where the window's files go. */
public final class Targets {
  static final FileDialogs.FileType PROJECTS =
      new FileDialogs.FileType("PottsFlow projects", ProjectFiles.EXTENSION);
  static final List<FileDialogs.FileType> IMAGES =
      List.of(
          new FileDialogs.FileType("Images", ImageFiles.extensions()), FileDialogs.FileType.ANY);

  private Targets() {}

  /** The name of the project, or else of the image. */
  public static String documentName(Document document) {
    return String.valueOf(fileOf(document).getFileName());
  }

  /** The document's name without its extension. */
  static String stem(Document document) {
    return documentName(document).replaceFirst("(?i)(?<=.)(\\.nii)?\\.[^.]*$", "");
  }

  /** A file beside the document; or in no folder for a sample, whose folder is not the user's. */
  static Path beside(Document document, String name) {
    Path file = fileOf(document);
    return file.startsWith(UserFolder.path()) ? Path.of(name) : file.resolveSibling(name);
  }

  static List<FileDialogs.FileType> types(List<String> extensions) {
    return extensions.stream()
        .map(end -> new FileDialogs.FileType(end.toUpperCase(Locale.ROOT) + " file", end))
        .toList();
  }

  /** Refuses to write over a file that the document is made from. */
  static void requireNoInput(Path target, Content content) throws IOException {
    CostFile costs = content.costs().file();
    List<ImageLink> inputs =
        costs == null
            ? List.of(content.image().link())
            : List.of(content.image().link(), costs.link());
    for (ImageLink input : inputs) {
      if (Files.exists(target)
          && Files.exists(input.path())
          && Files.isSameFile(target, input.path())) {
        throw new InputException(
            target + ": your work is made from this file; choose another name");
      }
    }
  }

  private static Path fileOf(Document document) {
    return Objects.requireNonNullElse(
        document.projectFile().getValue(), document.get().image().link().path());
  }
}
