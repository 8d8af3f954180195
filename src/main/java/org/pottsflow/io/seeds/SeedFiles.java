package org.pottsflow.io.seeds;

import java.io.IOException;
import java.nio.file.Path;
import org.pottsflow.image.Grid;
import org.pottsflow.image.InputException;
import org.pottsflow.image.LabelMap;
import org.pottsflow.imagej.RoiFile;
import org.pottsflow.imagej.RoiSeeds;
import org.pottsflow.io.image.ImageFormat;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.FileBytes;
import org.pottsflow.io.image.decode.PixelFormat;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.io.image.decode.SampleLayout;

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
                : fromImage(ImageFormat.of(bytes).decoder(bytes), grid));
  }

  private static LabelMap fromImage(Decoder decoder, Grid grid) throws IOException {
    SampleLayout layout = decoder.layout();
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
      throw ReadErrors.unsupported(
          "seeds with lossy compression, as in JPEG, which blurs labels into each other",
          "save them as PNG");
    }
    PixelFormat format = layout.bands();
    if (format.kind() == PixelFormat.Kind.CMYK
        || (format.kind() != PixelFormat.Kind.RGB && format.opaque().length > 1)) {
      throw ReadErrors.unsupported(
          "seeds with " + format.opaque().length + " channels",
          "save them as one label image, or in RGB");
    }
    return SeedPicture.read(decoder, grid);
  }
}
