package org.pottsflow;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import javax.imageio.ImageIO;

/** A 40 x 24 picture that is red left of column 15 and blue from there on, and seeds for it. */
public final class TwoHalves {
  private TwoHalves() {}

  public static Path image(Path folder) throws IOException {
    BufferedImage image = new BufferedImage(40, 24, BufferedImage.TYPE_INT_RGB);
    for (int i = 0; i < 40 * 24; i++) {
      image.setRGB(i % 40, i / 40, i % 40 < 15 ? 0xE05040 : 0x102080);
    }
    return write(image, folder.resolve("halves.png"));
  }

  /** A stroke with the id 9 on the left, and one with the id 4 on the right. */
  public static Path seeds(Path folder) throws IOException {
    BufferedImage seeds = new BufferedImage(40, 24, BufferedImage.TYPE_BYTE_GRAY);
    for (int y = 4; y < 20; y++) {
      seeds.getRaster().setSample(3, y, 0, 9);
      seeds.getRaster().setSample(35, y, 0, 4);
    }
    return write(seeds, folder.resolve("strokes.png"));
  }

  private static Path write(BufferedImage image, Path file) throws IOException {
    ImageIO.write(image, "png", file.toFile());
    return file;
  }
}
