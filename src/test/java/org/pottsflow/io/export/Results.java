package org.pottsflow.io.export;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.AnyFiles;
import org.pottsflow.render.Overlay;
import org.pottsflow.segmentation.measure.Blobs;
import org.pottsflow.segmentation.measure.ObjectMap;

/** Small results to export. */
public final class Results {
  static final Spacing MICRONS = new Spacing(0.3225, 0.41, 2.5, "µm");
  static final Grid FLAT = new Grid(23, 15, 1, MICRONS);
  public static final Grid STACK = new Grid(13, 9, 3, MICRONS);
  static final List<Label> LABELS =
      List.of(
          new Label(7, "Zellkern, groß", 0x123456),
          new Label(2, "=1+1", 0xFF8000),
          new Label(200, "images=5 \"a\\b\"", 0x00C0A0));

  private Results() {}

  public static float[] noise(Grid grid, int bound, int seed) {
    Random random = new Random(seed);
    float[] values = new float[grid.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = random.nextInt(bound);
    }
    return values;
  }

  public static Image photo(Grid grid, int bits) {
    int bound = 1 << bits;
    return Image.rgb(
        grid, bits, noise(grid, bound, 1), noise(grid, bound, 2), noise(grid, bound, 3));
  }

  static ExportSource on(Image image) {
    return of(image, Blobs.of(image.grid(), LABELS, new Random(4)));
  }

  /** The image stands in for u too. */
  static ExportSource of(Image image, LabelMap labels) {
    return new ExportSource(
        image, ObjectMap.of(labels, 0), () -> image, null, Overlay.DEFAULT, 0, Remarks.NONE);
  }

  static int[] ids(LabelMap labels) {
    return IntStream.range(0, labels.grid().size()).map(labels::idAt).toArray();
  }

  public static int rgbAt(Image image, int i) {
    return (int) image.channel(0)[i] << 16
        | (int) image.channel(1)[i] << 8
        | (int) image.channel(2)[i];
  }

  static ImagePlus openInImageJ(Path file) {
    return AnyFiles.openWithImageJ(file);
  }

  /** The values of a grey or indexed image, in the order of a flat array. */
  static int[] values(ImagePlus image) {
    int slice = image.getWidth() * image.getHeight();
    return IntStream.range(0, slice * image.getStackSize())
        .map(i -> (int) image.getStack().getProcessor(1 + i / slice).getf(i % slice))
        .toArray();
  }
}
