package org.pottsflow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.pottsflow.io.AnyFiles;

/** Test images of three noisy upright bands, written and read without the product's own code. */
final class Bands {
  static final int WIDTH = 60;
  static final int HEIGHT = 34;
  static final int RED = 0xB02828;
  static final int GREEN = 0x30C040;
  static final int BLUE = 0x202070;
  static final String COLORS = "#b02828,#30c040,#202070";

  private Bands() {}

  static Path image(Path file) throws IOException {
    return image(file, RED, GREEN, BLUE);
  }

  static Path image(Path file, int... colors) throws IOException {
    Random random = new Random(1);
    BufferedImage image = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_RGB);
    for (int y = 0; y < HEIGHT; y++) {
      for (int x = 0; x < WIDTH; x++) {
        image.setRGB(x, y, colors[bandAt(x)] + (random.nextInt() & 0x0F0F0F));
      }
    }
    return save(image, file);
  }

  /** One stroke down the middle of each band; an id of 0 leaves the band out. */
  static Path seeds(Path file, int... ids) throws IOException {
    BufferedImage seeds = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_BYTE_GRAY);
    for (int y = 5; y < HEIGHT - 5; y++) {
      for (int x = 0; x < WIDTH; x++) {
        seeds.getRaster().setSample(x, y, 0, Math.abs(x % 20 - 10) < 3 ? ids[bandAt(x)] : 0);
      }
    }
    return save(seeds, file);
  }

  static int[] valuesIn(Path file) throws IOException {
    Raster raster = AnyFiles.readPicture(file).getRaster();
    assertThat(List.of(raster.getWidth(), raster.getHeight())).containsExactly(WIDTH, HEIGHT);
    return raster.getSamples(0, 0, WIDTH, HEIGHT, 0, (int[]) null);
  }

  /** Each band has its value, but for the one column on either side of a boundary. */
  static void assertBands(Path file, int... values) throws IOException {
    int[] found = valuesIn(file);
    for (int i = 0; i < found.length; i++) {
      int x = i % WIDTH;
      if (bandAt(Math.max(x - 1, 0)) == bandAt(Math.min(x + 1, WIDTH - 1))) {
        assertThat(found[i]).as("%s at %d, %d", file, x, i / WIDTH).isEqualTo(values[bandAt(x)]);
      }
    }
  }

  /** Every file under a folder, hidden ones too. */
  static List<String> filesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).map(f -> folder.relativize(f).toString()).toList();
    }
  }

  private static int bandAt(int x) {
    return 3 * x / WIDTH;
  }

  private static Path save(BufferedImage image, Path file) throws IOException {
    Files.createDirectories(file.getParent());
    ImageIO.write(image, "png", file.toFile());
    return file;
  }
}
