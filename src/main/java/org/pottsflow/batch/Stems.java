package org.pottsflow.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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

  private static final String TOUCH_UPS = "touch[-_]?ups?";

  /** Cellpose writes _cp_masks, where the last word alone would leave a stem that ends in _cp. */
  private static final List<Pattern> SUFFIXES =
      Stream.of(String.join("|", STROKES, OTHERS, TOUCH_UPS, "instances"), "cp_masks")
          .map(words -> Pattern.compile("(?is)(.+)[-_. ](" + words + ")"))
          .toList();

  /** What a file is to its image. Among several, the suffix decides. */
  public enum Role {
    SEEDS("seeds", STROKES),
    COSTS("costs", STROKES),
    SEGMENTATION("segmentation", "(cp_)?masks?|labels?|seg|segmentation|instances"),
    TOUCH_UPS("touch-ups", Stems.TOUCH_UPS + "|strokes?");

    private final String title;
    private final String preferred;

    Role(String title, String preferred) {
      this.title = title;
      this.preferred = "(?i)" + preferred;
    }

    String title() {
      return title;
    }

    /** A mask is never taken for touch-ups, nor touch-ups for anything else. */
    private boolean refuses(String suffix) {
      return (this == SEGMENTATION || this == TOUCH_UPS)
          ? !suffix.matches(preferred)
          : suffix.matches("(?i)" + Stems.TOUCH_UPS);
    }
  }

  /** The rank of a file that does not belong to an image. */
  static final int UNFIT = 4;

  private Stems() {}

  /** The name without its extension. The dots in a name such as 1.2.840.7 begin no extension. */
  public static String of(Path file) {
    String name = String.valueOf(file.getFileName());
    return ImageFiles.extensionOf(file)
        .or(() -> shapeExtension(file))
        .filter(extension -> !Files.isDirectory(file))
        .or(() -> Optional.of("zarr").filter(extension -> UserFiles.hasExtension(file, extension)))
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

  /**
   * The plain stems of the images that a file may be named after with a suffix, the shortest last.
   */
  static List<String> withoutSuffix(Path file) {
    return suffixed(file).map(name -> plain(name.group(1))).toList();
  }

  private static Stream<Matcher> suffixed(Path file) {
    return SUFFIXES.stream()
        .map(suffix -> suffix.matcher(plain(of(file))))
        .filter(Matcher::matches);
  }

  /** How well a file's name says that it has a role for an image with this stem: 0 is best. */
  static int rank(Path file, String stem, Role role) {
    String own = of(file);
    if (plain(own).equals(plain(stem))) {
      return own.equals(stem) ? 0 : 1;
    }
    return suffixed(file)
        .filter(name -> plain(name.group(1)).equals(plain(stem)) && !role.refuses(name.group(2)))
        .mapToInt(name -> name.group(2).matches(role.preferred) ? 2 : 3)
        .min()
        .orElse(UNFIT);
  }

  /** Whether a file has this stem, with or without a further extension. */
  static boolean hasStem(Path file, String stem) {
    return plain(of(file)).equals(plain(stem));
  }
}
