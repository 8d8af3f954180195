package org.pottsflow.gui.compare;

import ij.ImagePlus;
import ij.ImageStack;
import ij.io.FileSaver;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import org.pottsflow.image.Grid;

/** A dark and a light part under heavy noise, whose border moves from slice to slice. */
final class NoisyHalves {
  private NoisyHalves() {}

  static Path write(Grid grid, Path file) throws IOException {
    Random random = new Random(1);
    ImageStack stack = new ImageStack(grid.width(), grid.height());
    for (int z = 0; z < grid.depth(); z++) {
      byte[] slice = new byte[grid.sliceSize()];
      for (int i = 0; i < slice.length; i++) {
        boolean light = i % grid.width() > grid.width() / 2 + 4 * z;
        slice[i] = (byte) ((light ? 95 : 0) + random.nextInt(160));
      }
      stack.addSlice("", slice);
    }
    if (!new FileSaver(new ImagePlus("", stack)).saveAsTiff(file.toString())) {
      throw new IOException(file + " was not written");
    }
    return file;
  }
}
