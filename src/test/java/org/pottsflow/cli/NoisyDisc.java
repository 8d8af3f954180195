package org.pottsflow.cli;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import javax.imageio.ImageIO;

/** A light disc on a dark ground, with enough noise to keep the solver busy. */
final class NoisyDisc {
  static final String COLORS = "#505050,#b0b0b0";

  private NoisyDisc() {}

  static Path write(Path file) throws IOException {
    Random random = new Random(1);
    BufferedImage image = new BufferedImage(60, 40, BufferedImage.TYPE_INT_RGB);
    for (int y = 0; y < 40; y++) {
      for (int x = 0; x < 60; x++) {
        int grey = (Math.hypot(x - 25, y - 20) < 14 ? 0xB0 : 0x50) + random.nextInt(141) - 70;
        image.setRGB(x, y, grey * 0x010101);
      }
    }
    ImageIO.write(image, "png", file.toFile());
    return file;
  }
}
