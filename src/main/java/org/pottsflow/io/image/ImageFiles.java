package org.pottsflow.io.image;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.io.UserFiles;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.FileBytes;
import org.pottsflow.io.image.decode.SampleLayout;
import org.pottsflow.io.image.tiff.ArrayAxes;

/**
 * Reads images upright and in their own values, whatever their names. Every method throws {@link
 * InputException} for a file that cannot be read exactly.
 */
public final class ImageFiles {
  private ImageFiles() {}

  /** The image, or the first frame of a time series. */
  public static Image read(Path file) {
    return read(file, 0);
  }

  /** One frame of a time series, counted from 0. */
  public static Image read(Path file, int frame) {
    return FileBytes.open(
        file,
        bytes -> {
          Decoder decoder = withNamedAxes(ImageFormat.of(bytes).decoder(bytes));
          int frames = decoder.layout().frames();
          if (frame < 0 || frame >= frames) {
            throw new InputException(
                "there is no such frame: the file has "
                    + (frames == 1 ? "only one" : frames + " frames"));
          }
          return Channels.read(decoder, frame);
        });
  }

  public static ImageHeader header(Path file) {
    return FileBytes.open(
        file,
        bytes -> {
          ImageFormat format = ImageFormat.of(bytes);
          SampleLayout layout = withNamedAxes(format.decoder(bytes)).layout();
          return new ImageHeader(
              layout.upright(), layout.bands().channels(), layout.frames(), format.title());
        });
  }

  /**
   * A stack of costs or probabilities for an image on {@code grid}, with one channel for each
   * label, whether the file has the labels as channels, slices or frames.
   */
  public static Image readPlanes(Path file, Grid grid) {
    return FileBytes.open(
        file, bytes -> CostPlanes.read(ImageFormat.of(bytes).decoder(bytes), grid));
  }

  /** Whether a file in a folder is meant as an image, going by its name. */
  public static boolean hasImageExtension(Path file) {
    return extensions().stream().anyMatch(extension -> UserFiles.hasExtension(file, extension));
  }

  /** The usual extensions, in lower case and without the dot. */
  public static List<String> extensions() {
    return Arrays.stream(ImageFormat.values())
        .flatMap(format -> format.extensions().stream())
        .toList();
  }

  private static Decoder withNamedAxes(Decoder decoder) {
    if (decoder.hasUnnamedAxes()) {
      throw ArrayAxes.unnamed();
    }
    return decoder;
  }
}
