package org.pottsflow.io.read;

import java.awt.image.Raster;
import java.nio.file.Path;
import java.util.Arrays;
import org.pottsflow.image.Grid;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;

/** Reads seeds that were made elsewhere. */
public final class SeedFiles {
  private SeedFiles() {}

  public static LabelMap read(Path file, Grid grid) {
    Raster raster = ImageFiles.decode(file).getRaster();
    Grid own = new Grid(raster.getWidth(), raster.getHeight());
    if (!own.sameSize(grid)) {
      throw new InputException(
          file + ": the seeds are " + own.describe() + ", but the image is " + grid.describe());
    }
    int[] values = raster.getSamples(0, 0, grid.width(), grid.height(), 0, new int[grid.size()]);
    int[] ids = Arrays.stream(values).filter(id -> id > 0).distinct().sorted().toArray();
    byte[] slots = new byte[values.length];
    for (int i = 0; i < slots.length; i++) {
      slots[i] = (byte) Math.max(0, Arrays.binarySearch(ids, values[i]) + 1);
    }
    return new LabelMap(grid, Arrays.stream(ids).mapToObj(Label::of).toList(), slots);
  }
}
