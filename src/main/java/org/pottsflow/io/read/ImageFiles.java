package org.pottsflow.io.read;

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;

/** Reads images in their own values. */
public final class ImageFiles {
  private ImageFiles() {}

  public static Image read(Path file) {
    return read(file, 0);
  }

  public static Image read(Path file, int frame) {
    if (frame != 0) {
      throw new InputException(file + ": has one frame");
    }
    BufferedImage picture = decode(file);
    Grid grid = new Grid(picture.getWidth(), picture.getHeight());
    float[][] bands = new float[picture.getColorModel().getNumColorComponents()][grid.size()];
    for (int band = 0; band < bands.length; band++) {
      if (picture.getColorModel() instanceof IndexColorModel) {
        for (int i = 0; i < grid.size(); i++) {
          bands[band][i] =
              picture.getRGB(i % grid.width(), i / grid.width()) >> (16 - 8 * band) & 255;
        }
      } else {
        picture.getRaster().getSamples(0, 0, grid.width(), grid.height(), band, bands[band]);
      }
    }
    int bits = picture.getColorModel().getComponentSize(0);
    return bands.length == 3
        ? Image.rgb(grid, bits, bands[0], bands[1], bands[2])
        : Image.of(grid, bits, bands);
  }

  public static ImageHeader header(Path file) {
    Image image = read(file);
    return new ImageHeader(image.grid(), image.channelCount(), 1, "image");
  }

  public static Image readPlanes(Path file, Grid grid) {
    Image planes = read(file);
    if (!planes.grid().sameSize(grid)) {
      throw new InputException(
          file + ": is " + planes.grid().describe() + ", not " + grid.describe());
    }
    return planes;
  }

  public static boolean hasImageExtension(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    return extensions().stream().anyMatch(extension -> name.endsWith("." + extension));
  }

  /** The usual extensions, in lower case and without the dot. */
  public static List<String> extensions() {
    return List.of("png", "jpg", "jpeg", "tif", "tiff", "bmp", "gif", "webp");
  }

  static BufferedImage decode(Path file) {
    try {
      BufferedImage picture = ImageIO.read(file.toFile());
      if (picture == null) {
        throw new InputException(file + ": not an image in a known format");
      }
      return picture;
    } catch (IOException e) {
      throw new InputException(file + ": " + e.getMessage(), e);
    }
  }
}
