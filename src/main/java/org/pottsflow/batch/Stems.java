package org.pottsflow.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pottsflow.io.UserFiles;
import org.pottsflow.io.image.ImageFiles;
import org.pottsflow.io.seeds.SeedFile;

/** The parts of file names by which images pair with their seeds or costs. */
public final class Stems {
  /** What people add to an image's name for its strokes. */
  private static final String STROKES = "seeds?|scribbles?|strokes?|markers?|trimap|rois?|roiset";

  /** What they add for a file that may also be the truth, or another tool's result. */
  private static final String OTHERS =
      "masks?|labels?|annotations?|seg|segmentation|probabilities|probs?|costs?";

  private static final Pattern SUFFIX =
      Pattern.compile("(?is)(.+)[-_. ](?:(" + STROKES + ")|" + OTHERS + ")");

  private Stems() {}

  /** The name without its extension. The dots in a name such as 1.2.840.7 begin no extension. */
  public static String of(Path file) {
    String name = String.valueOf(file.getFileName());
    return ImageFiles.extensionOf(file)
        .or(() -> shapeExtension(file))
        .filter(extension -> !Files.isDirectory(file))
        .map(extension -> name.substring(0, Math.max(0, name.length() - extension.length() - 1)))
        .orElse(name);
  }

  static Optional<String> shapeExtension(Path file) {
    return SeedFile.shapeExtensions().stream()
        .filter(extension -> UserFiles.hasExtension(file, extension))
        .findAny();
  }

  /** The stem without a further extension, as in a.ome.tif or a.tif.zip. */
  static String plain(String stem) {
    return stem.replaceFirst("(?i)(?<=.)(\\.ome)?(\\.(tiff?|png|jpe?g))?$", "");
  }

  /** The plain stem of the image that a file is named after with a suffix. */
  static Optional<String> withoutSuffix(Path file) {
    Matcher name = SUFFIX.matcher(plain(of(file)));
    return name.matches() ? Optional.of(plain(name.group(1))) : Optional.empty();
  }

  /** How well a file's name says that it belongs to an image with this stem: 0 is best. */
  static int rank(Path file, String stem) {
    String own = of(file);
    if (plain(own).equals(plain(stem))) {
      return own.equals(stem) ? 0 : 1;
    }
    Matcher name = SUFFIX.matcher(plain(own));
    return name.matches() && name.group(2) != null ? 2 : 3;
  }
}
