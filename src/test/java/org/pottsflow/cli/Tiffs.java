package org.pottsflow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import ij.ImagePlus;
import ij.ImageStack;
import ij.io.FileSaver;
import ij.io.Opener;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import ij.process.ShortProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** Files of one size, which ImageJ writes and reads. A plane is a slice or a time point. */
record Tiffs(int width, int height, int slices, int frames) {
  /** A whole number for each pixel of each plane. */
  interface Values {
    int at(int x, int y, int plane);
  }

  Tiffs(int width, int height) {
    this(width, height, 1, 1);
  }

  int[] array(Values values) {
    return IntStream.range(0, width * height * slices * frames)
        .map(i -> values.at(i % width, i / width % height, i / (width * height)))
        .toArray();
  }

  /** In 16 bits, or as floats if those are too few. */
  Path write(Path file, Values values) throws IOException {
    int[] all = array(values);
    boolean deep = Arrays.stream(all).anyMatch(value -> value > 65535);
    ImageStack stack = new ImageStack(width, height);
    for (int start = 0; start < all.length; start += width * height) {
      ImageProcessor plane =
          deep ? new FloatProcessor(width, height) : new ShortProcessor(width, height);
      for (int i = 0; i < width * height; i++) {
        plane.setf(i, all[start + i]);
      }
      stack.addSlice(plane);
    }
    ImagePlus image = new ImagePlus("", stack);
    image.setDimensions(1, slices, frames);
    Files.createDirectories(file.getParent());
    assertThat(new FileSaver(image).saveAsTiff(file.toString())).isTrue();
    return file;
  }

  /** A noisy image that is light where {@code things} is not 0. */
  Path picture(Path file, Values things) throws IOException {
    Random random = new Random(5);
    return write(file, (x, y, k) -> (things.at(x, y, k) == 0 ? 40 : 200) + random.nextInt(9));
  }

  void assertHolds(Path file, Values wanted) {
    ImagePlus image = new Opener().openImage(file.toString());
    assertThat(image.getDimensions()).containsExactly(width, height, 1, slices, frames);
    int[] found = array((x, y, plane) -> (int) image.getStack().getVoxel(x, y, plane));
    assertThat(Arrays.mismatch(found, array(wanted)))
        .as("the first pixel that differs in %s", file.getFileName())
        .isEqualTo(-1);
  }
}
