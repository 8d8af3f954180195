package org.pottsflow.gui.document;

import java.nio.file.Path;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.project.ImageLink;

/** An image, the file that it came from, and how to show it. */
public record OpenImage(Image pixels, ImageLink link, DisplayData displayData) {
  /** A placeholder while the window is empty, so that nothing else needs a case for that. */
  static final OpenImage NONE =
      of(Image.of(new Grid(1, 1), 8, new float[1]), new ImageLink(Path.of(""), 0, "0".repeat(64)));

  /** Takes passes over the image, so keep it off the JavaFX thread. */
  public static OpenImage of(Image pixels, ImageLink link) {
    return new OpenImage(pixels, link, DisplayData.of(pixels));
  }

  public Grid grid() {
    return pixels.grid();
  }

  /** The same pixels with the user's calibration. */
  OpenImage withSpacing(Spacing spacing) {
    return new OpenImage(
        pixels.withSpacing(spacing),
        link.withChoice(link.choice().withSpacing(spacing)),
        displayData);
  }

  /** Whether the two differ in their calibration at most. */
  public boolean hasPixelsOf(OpenImage other) {
    return displayData.equals(other.displayData);
  }
}
