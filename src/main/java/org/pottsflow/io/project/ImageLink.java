package org.pottsflow.io.project;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.UserFiles;
import org.pottsflow.io.image.ImageFiles;

/**
 * An image file that a project refers to.
 *
 * @param path absolute; a project file stores it relative to itself
 * @param frame the time point, from 0
 * @param sha256 the checksum of the file that the project was made with
 */
public record ImageLink(Path path, int frame, String sha256) {
  /** What is at the path now. */
  public enum Status {
    INTACT,
    MISSING,
    CHANGED
  }

  public ImageLink {
    if (frame < 0) {
      throw new IllegalArgumentException("a frame is 0 or more, but was " + frame);
    }
    if (!sha256.matches("[0-9a-f]{64}")) {
      throw new IllegalArgumentException("a checksum is 64 hexadecimal digits");
    }
    path = path.toAbsolutePath();
  }

  /** Links to a file as it is now. This reads all of it, so keep the link for later saves. */
  public static ImageLink of(Path path, int frame) {
    MessageDigest digest = Sha256.start();
    try (InputStream in = new DigestInputStream(Files.newInputStream(path), digest)) {
      in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      throw UserFiles.unreadable(path, e);
    }
    return new ImageLink(path, frame, Sha256.finish(digest));
  }

  /** Whether both give the same pixels, wherever their files are. */
  boolean hasSameContentAs(ImageLink other) {
    return frame == other.frame && sha256.equals(other.sha256);
  }

  /** Reads the whole file. */
  public Status status() {
    if (!Files.isRegularFile(path)) {
      return Status.MISSING;
    }
    return of(path, frame).sha256.equals(sha256) ? Status.INTACT : Status.CHANGED;
  }

  /** Reads the image that {@code seeds} were painted on. {@code role} names it in messages. */
  Image readFor(LabelMap seeds, String role) {
    requireIntact(role);
    Image image = ImageFiles.read(path, frame);
    if (!image.grid().sameSize(seeds.grid())) {
      throw new InputException(
          "%s: the %s is %s pixels, but the project's seeds are %s"
              .formatted(path, role, image.grid().describe(), seeds.grid().describe()));
    }
    return image;
  }

  void requireIntact(String role) {
    Status status = status();
    if (status == Status.MISSING) {
      throw broken("the project's " + role + " is missing");
    }
    if (status == Status.CHANGED) {
      throw broken("the project's " + role + " has changed since the project was saved");
    }
  }

  private InputException broken(String cause) {
    return new InputException(
        path + ": " + cause + "; restore it, or open the project in the window to relink it");
  }
}
