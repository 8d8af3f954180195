package org.pottsflow.gui.document;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.image.ImageLink;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.mark.Seeds;
import org.pottsflow.work.Recipe;

/**
 * The pixels on view, where they came from, and how to show them.
 *
 * @param asRead the pixels without the user's calibration
 * @param blank its seeds while it has no strokes
 * @param slide the whole of which the pixels are a region, or null
 */
public record OpenImage(
    ImageSource source,
    Image pixels,
    DisplayData displayData,
    Image asRead,
    Seeds blank,
    @Nullable Slide slide) {
  /** A placeholder while the window is empty, so that nothing else needs a case for that. */
  static final OpenImage NONE =
      read(ImageSource.of("", Image.of(new Grid(1, 1), 8, new float[1])), Recipe.BLANK);

  /** Reads an image as a recipe's strokes were painted on it. Keep it off the JavaFX thread. */
  public static OpenImage read(ImageSource chosen, Recipe recipe) {
    return read(chosen, recipe, chosen.choice().region() == null ? null : Slide.read(chosen));
  }

  /** The same for a region of a slide that is known. All its regions have one contrast. */
  static OpenImage read(ImageSource chosen, Recipe recipe, @Nullable Slide slide) {
    ImageSource source = chosen.with(chosen.choice().withSpacing(null));
    Image pixels = recipe.read(source);
    // After the pixels, so that a file that is too large is refused at once.
    source.link().fingerprint().fix();
    return new OpenImage(
        source,
        pixels,
        slide == null ? DisplayData.of(pixels) : slide.displayData().forPart(pixels),
        pixels,
        Seeds.empty(pixels.grid()),
        slide);
  }

  public ImageLink link() {
    return source.link();
  }

  public Grid grid() {
    return pixels.grid();
  }

  public int frame() {
    return source.choice().frame();
  }

  /** The part of a large file that it is, or null for a whole image. */
  public @Nullable Box region() {
    return source.choice().region();
  }

  /** All of its file's time point, with its calibration. */
  ImageSource whole() {
    return source.with(source.choice().withRegion(null));
  }

  /** The number of time points in its file. */
  public int frames() {
    return source.header().frames();
  }

  /** The same pixels with the user's calibration, or with the file's own for null. */
  OpenImage withSpacing(@Nullable Spacing spacing) {
    return Objects.equals(spacing, source.choice().spacing())
        ? this
        : new OpenImage(
            source.with(source.choice().withSpacing(spacing)),
            spacing == null ? asRead : asRead.withSpacing(spacing),
            displayData,
            asRead,
            blank,
            slide);
  }

  /** Whether the two differ in their calibration at most. */
  public boolean hasPixelsOf(OpenImage other) {
    return displayData.equals(other.displayData);
  }
}
