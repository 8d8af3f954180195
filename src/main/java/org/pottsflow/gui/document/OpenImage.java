package org.pottsflow.gui.document;

import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.project.ImageLink;

/**
 * An image, the file that it came from, and how to show it.
 *
 * @param asRead the pixels before the user's latest calibration
 * @param blank its seeds while it has no strokes
 */
public record OpenImage(
    Image pixels, ImageLink link, DisplayData displayData, Image asRead, Seeds blank) {
  /** A placeholder while the window is empty, so that nothing else needs a case for that. */
  static final OpenImage NONE =
      of(Image.of(new Grid(1, 1), 8, new float[1]), new ImageLink(Path.of(""), 0, "0".repeat(64)));

  /** Takes passes over the image, so keep it off the JavaFX thread. */
  public static OpenImage of(Image pixels, ImageLink link) {
    return new OpenImage(pixels, link, DisplayData.of(pixels), pixels, Seeds.empty(pixels.grid()));
  }

  public Grid grid() {
    return pixels.grid();
  }

  public int frame() {
    return link.choice().frame();
  }

  /** The part of a large file that it is, or null for a whole image. */
  public @Nullable Box region() {
    return link.choice().region();
  }

  /** The number of time points in its file. */
  public int frames() {
    return pixels.metadata().frames();
  }

  /** The user's calibration, or null for the file's own. */
  public @Nullable Spacing spacing() {
    return link.choice().spacing();
  }

  /** The same pixels with another. */
  OpenImage withSpacing(@Nullable Spacing spacing) {
    return Objects.equals(spacing, spacing())
        ? this
        : new OpenImage(
            spacing == null ? asRead : asRead.withSpacing(spacing),
            link.withChoice(link.choice().withSpacing(spacing)),
            displayData,
            asRead,
            blank);
  }

  /** Whether the two differ in their calibration at most. */
  public boolean hasPixelsOf(OpenImage other) {
    return displayData.equals(other.displayData);
  }
}
