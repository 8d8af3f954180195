package org.pottsflow.gui.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.pottsflow.gui.dialog.FileDialogs;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.Document;
import org.pottsflow.gui.document.OpenImage;
import org.pottsflow.image.Box;
import org.pottsflow.image.InputException;
import org.pottsflow.io.UserFolder;
import org.pottsflow.io.image.ImageFiles;
import org.pottsflow.io.project.ProjectFiles;

/** Where the window's files go. */
public final class Targets {
  static final FileDialogs.FileType PROJECTS =
      new FileDialogs.FileType("PottsFlow projects", ProjectFiles.EXTENSION);
  static final List<FileDialogs.FileType> IMAGES =
      List.of(
          new FileDialogs.FileType("Images", ImageFiles.extensions()), FileDialogs.FileType.ANY);

  private Targets() {}

  /** The name of the project, or else of the image or its folder. */
  public static String documentName(Document document) {
    return nameOf(fileOf(document));
  }

  /** The root of a drive has no name but its path. */
  static String nameOf(Path file) {
    return Objects.requireNonNullElse(file.getFileName(), file).toString();
  }

  /** The document's name without its extension. */
  static String stem(Document document) {
    return withoutExtension(documentName(document));
  }

  /**
   * The stem for exports. It tells the images of a folder, the time points of a series and the
   * regions of a large file apart.
   */
  static String imageStem(Document document) {
    OpenImage image = document.get().image();
    Box region = image.region();
    return (document.get().pages().folder()
            ? withoutExtension(image.link().fileName())
            : stem(document))
        + (image.frames() > 1 ? "-t" + (image.frame() + 1) : "")
        + (region == null
            ? ""
            : "-x"
                + region.x()
                + "-y"
                + region.y()
                + (region.depth() > 1 ? "-z" + region.z() : ""));
  }

  private static String withoutExtension(String name) {
    return name.replaceFirst("(?i)(?<=.)(\\.nii)?\\.[^.]*$", "");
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
    for (Path input : content.asProject(null, Set.of()).recipe().files()) {
      if (Files.exists(target) && Files.exists(input) && Files.isSameFile(target, input)) {
        throw new InputException(
            target + ": your work is made from this file; choose another name");
      }
    }
  }

  private static Path fileOf(Document document) {
    Path image = document.get().image().link().path();
    return Objects.requireNonNullElse(
        document.projectFile().getValue(),
        document.get().pages().folder() ? image.getParent() : image);
  }
}
