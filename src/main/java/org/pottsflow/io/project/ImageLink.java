package org.pottsflow.io.project;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.List;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.UserFiles;
import org.pottsflow.io.image.ImageChoice;
import org.pottsflow.io.image.ImageFiles;

/**
 * An image file, or a folder of slices, that a project refers to.
 *
 * @param path absolute; a project file stores it relative to itself
 * @param sha256 the checksum of the file, or of the slices, that the project was made with
 */
public record ImageLink(Path path, ImageChoice choice, String sha256) {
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
    if (!sha256.matches("[0-9a-f]{64}")) {
      throw new IllegalArgumentException("a checksum is 64 hexadecimal digits");
    }
    path = path.toAbsolutePath();
  }

  public ImageLink(Path path, int frame, String sha256) {
    this(path, ImageChoice.FIRST.withFrame(frame), sha256);
  }

  /** Links to a file as it is now. This reads all of it, so keep the link for later saves. */
  public static ImageLink of(Path path, ImageChoice choice) {
    List<String> sums = ImageFiles.parts(path).stream().map(ImageLink::checksum).sorted().toList();
    MessageDigest all = Sha256.start();
    sums.forEach(sum -> all.update(sum.getBytes(US_ASCII)));
    return new ImageLink(path, choice, sums.size() == 1 ? sums.get(0) : Sha256.finish(all));
  }

  public static ImageLink of(Path path, int frame) {
    return of(path, ImageChoice.FIRST.withFrame(frame));
  }

  private static String checksum(Path file) {
    MessageDigest digest = Sha256.start();
    try (InputStream in = new DigestInputStream(Files.newInputStream(file), digest)) {
      in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      throw UserFiles.unreadable(file, e);
    }
    return Sha256.finish(digest);
  }

  public ImageLink withChoice(ImageChoice value) {
    return new ImageLink(path, value, sha256);
  }

  public ImageLink withFrame(int frame) {
    return withChoice(choice.withFrame(frame));
  }

  public String fileName() {
    return String.valueOf(path.getFileName());
  }

  /** Whether both have the same name and give the same pixels, whatever folders they are in. */
  boolean isSameImageAs(ImageLink other) {
    return hasSameContentAs(other) && fileName().equals(other.fileName());
  }

  /** Reads the image, without comparing the checksum. */
  public Image read() {
    return ImageFiles.read(path, choice);
  }

  /** Whether both give the same pixels, wherever their files are. */
  boolean hasSameContentAs(ImageLink other) {
    return choice.withSpacing(null).equals(other.choice.withSpacing(null))
        && sha256.equals(other.sha256);
  }

  /** Reads the whole file. */
  public Status status() {
    if (!Files.isRegularFile(path) && !Files.isDirectory(path)) {
      return Status.MISSING;
    }
    return of(path, choice).sha256.equals(sha256) ? Status.INTACT : Status.CHANGED;
  }

  /** Reads the image that {@code seeds} were painted on. {@code role} names it in messages. */
  Image readFor(LabelMap seeds, String role) {
    requireIntact(role);
    return read(seeds.grid(), role);
  }

  /** The same, without comparing the checksum. */
  Image read(Grid seeds, String role) {
    Image image = read();
    Grid grid = image.grid();
    if ((grid.depth() == 3 || grid.depth() == 4)
        && seeds.sameSize(new Grid(grid.width(), grid.height()))) {
      return slicesAsColors(image);
    }
    if (!image.grid().sameSize(seeds)) {
      throw new InputException(
          "%s: the %s is %s pixels, but the project's seeds are %s"
              .formatted(path, role, image.grid().describe(), seeds.describe()));
    }
    return image;
  }

  /**
   * Release 1.0.0 read a tifffile stack of three or four slices as one colour picture, and strokes
   * were painted on that.
   */
  private static Image slicesAsColors(Image stack) {
    Grid flat = new Grid(stack.grid().width(), stack.grid().height());
    float[][] planes = new float[3 * stack.channelCount()][];
    Arrays.setAll(
        planes,
        k ->
            Arrays.copyOfRange(
                stack.channel(k / 3), k % 3 * flat.size(), (k % 3 + 1) * flat.size()));
    return planes.length == 3
        ? Image.rgb(flat, stack.bitDepth(), planes[0], planes[1], planes[2])
        : Image.of(flat, stack.bitDepth(), planes);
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
