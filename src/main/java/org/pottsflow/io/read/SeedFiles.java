package org.pottsflow.io.read;

import java.io.IOException;
import java.nio.file.Path;
import org.pottsflow.image.Grid;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;

/** Reads seeds that were made elsewhere: label images, layers of colour strokes, ImageJ ROIs. */
public final class SeedFiles {
  private SeedFiles() {}

  /**
   * The seeds for an image on {@code grid}, with their labels in the order of their ids. There may
   * be fewer than two labels.
   *
   * @throws InputException if the file cannot be read, has another size, or has too many labels
   */
  public static LabelMap read(Path file, Grid grid) {
    return FileBytes.open(
        file,
        bytes ->
            RoiFile.matches(bytes)
                ? RoiSeeds.draw(RoiFile.read(bytes), grid)
                : fromImage(Format.of(bytes).decoder(bytes), grid));
  }

  private static LabelMap fromImage(Decoder decoder, Grid grid) throws IOException {
    Layout layout = decoder.layout();
    if (!layout.upright().sameSize(grid) || layout.frames() > 1) {
      String frames = layout.frames() > 1 ? " in " + layout.frames() + " frames" : "";
      throw new InputException(
          "the seeds are "
              + layout.upright().describe()
              + frames
              + ", but the image is "
              + grid.describe());
    }
    if (decoder.isLossy()) {
      throw Refusals.unsupported(
          "seeds with lossy compression, as in JPEG, which blurs labels into each other",
          "save them as PNG");
    }
    Bands bands = layout.bands();
    if (bands.kind() == Bands.Kind.CMYK
        || (bands.kind() != Bands.Kind.RGB && bands.opaque().length > 1)) {
      throw Refusals.unsupported(
          "seeds with " + bands.opaque().length + " channels",
          "save them as one label image, or in RGB");
    }
    return SeedPicture.read(decoder, grid);
  }

  static InputException tooManyLabels(String what) {
    return new InputException(
        "the seeds have more than "
            + Label.MAX_COUNT
            + " "
            + what
            + ", and "
            + Label.MAX_COUNT
            + " labels is the limit");
  }
}
