package org.pottsflow.gui;

import static org.assertj.core.api.Assertions.assertThat;

import ij.ImagePlus;
import ij.ImageStack;
import ij.io.FileSaver;
import ij.process.FloatProcessor;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.pottsflow.io.AnyFiles;

/** Image files whose right segmentation is known. */
public final class TestImages {
  public static final int WIDTH = 240;
  public static final int HEIGHT = 160;

  /** The colours of the regions 1, 2 and 3 of {@link #regionAt}, which get darker in that order. */
  private static final int[] COLORS = {0xE0C070, 0x6070D0, 0x106020};

  private TestImages() {}

  /** 1 on the left, 2 on the right, and 3 in a disc about (180, 80). */
  public static int regionAt(int x, int y) {
    return Math.hypot(x - 180, y - 80) < 30 ? 3 : x < 100 ? 1 : 2;
  }

  /** A noisy colour picture of {@link #regionAt}. */
  public static Path threeRegions(Path file) throws IOException {
    return threeRegions(file, 1);
  }

  static Path threeRegions(Path file, long seed) throws IOException {
    Random random = new Random(seed);
    BufferedImage picture = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_RGB);
    for (int y = 0; y < HEIGHT; y++) {
      for (int x = 0; x < WIDTH; x++) {
        picture.setRGB(x, y, COLORS[regionAt(x, y) - 1] + (random.nextInt() & 0x0F0F0F));
      }
    }
    ImageIO.write(picture, "png", file.toFile());
    return file;
  }

  /** The value of a plane of a stack at a pixel. */
  interface Planes {
    float at(int x, int y, int plane);
  }

  /** An ImageJ float hyperstack. */
  static Path stack(Path file, int channels, int slices, int frames, Planes planes) {
    ImageStack stack = new ImageStack(WIDTH, HEIGHT);
    for (int plane = 0; plane < channels * slices * frames; plane++) {
      float[] values = new float[WIDTH * HEIGHT];
      for (int i = 0; i < values.length; i++) {
        values[i] = planes.at(i % WIDTH, i / WIDTH, plane);
      }
      stack.addSlice(new FloatProcessor(WIDTH, HEIGHT, values));
    }
    ImagePlus image = new ImagePlus("", stack);
    image.setDimensions(channels, slices, frames);
    assertThat(new FileSaver(image).saveAsTiff(file.toString())).isTrue();
    return file;
  }

  /** The first sample of each pixel of a PNG, row by row. */
  static int[] samples(Path file) throws IOException {
    return AnyFiles.readPicture(file).getRaster().getSamples(0, 0, WIDTH, HEIGHT, 0, (int[]) null);
  }

  /** The share of pixels whose id is what {@code idOfRegion} gives for their region. */
  static double agreement(IntUnaryOperator idAt, IntUnaryOperator idOfRegion) {
    return IntStream.range(0, WIDTH * HEIGHT)
            .filter(
                i -> idAt.applyAsInt(i) == idOfRegion.applyAsInt(regionAt(i % WIDTH, i / WIDTH)))
            .count()
        / (double) (WIDTH * HEIGHT);
  }
}
