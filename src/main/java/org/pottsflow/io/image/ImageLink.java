package org.pottsflow.io.image;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Spacing;

/**
 * Names an image that work was done on, and holds none of it.
 *
 * @param path absolute; a project file stores it relative to itself
 */
public record ImageLink(Path path, ImageChoice choice, Fingerprint fingerprint) {
  /** What is at the path now. */
  public enum Status {
    INTACT,
    MISSING,
    CHANGED
  }

  public ImageLink {
    if (choice.frame() < 0) {
      throw new IllegalArgumentException("a frame is 0 or more, but was " + choice.frame());
    }
    path = path.toAbsolutePath();
  }

  /** Links to a file as it is now. This reads all of it, so keep the link for later saves. */
  public static ImageLink of(Path path, ImageChoice choice) {
    ImageLink link =
        new ImageLink(
            path, choice, new Fingerprint(ImageFiles.parts(path, choice.selection().series())));
    link.fingerprint.fix();
    return link;
  }

  /** Links to a file as it is when its fingerprint is first needed. */
  public static ImageLink unread(Path path) {
    return new ImageLink(path, ImageChoice.FIRST, new Fingerprint(ImageFiles.parts(path, 0)));
  }

  public ImageLink withPath(Path value) {
    return new ImageLink(value, choice, fingerprint);
  }

  public ImageLink withChoice(ImageChoice value) {
    return new ImageLink(path, value, fingerprint);
  }

  public ImageLink withFrame(int frame) {
    return withChoice(choice.withFrame(frame));
  }

  public ImageLink withSpacing(@Nullable Spacing spacing) {
    return withChoice(choice.withSpacing(spacing));
  }

  public String fileName() {
    return String.valueOf(path.getFileName());
  }

  /** Whether both have the same name and give the same pixels, whatever folders they are in. */
  public boolean isSameImageAs(ImageLink other) {
    return fileName().equals(other.fileName()) && hasSameContentAs(other);
  }

  /** Whether both give the same pixels, wherever their files are. */
  public boolean hasSameContentAs(ImageLink other) {
    return choice.withSpacing(null).equals(other.choice.withSpacing(null))
        && fingerprint.equals(other.fingerprint);
  }

  /** Reads the whole file. */
  public Status status() {
    if (!Files.isRegularFile(path) && !Files.isDirectory(path)) {
      return Status.MISSING;
    }
    return of(path, choice).hasSameContentAs(this) ? Status.INTACT : Status.CHANGED;
  }
}
