package org.pottsflow.io.image;

import java.io.IOException;
import java.util.Arrays;
import org.pottsflow.image.Argb;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.PixelFormat;
import org.pottsflow.io.image.decode.SampleBuffer;
import org.pottsflow.io.image.decode.SampleLayout;

/** Turns a file's bands into an image's channels. */
final class Channels {
  private Channels() {}

  static Image read(Decoder decoder, int frame) throws IOException {
    SampleLayout layout = decoder.layout();
    PixelFormat bands = layout.bands();
    Grid grid = layout.upright();
    int[] opaque = bands.opaque();
    int count = Math.max(opaque.length, bands.channels());
    SampleBuffer.requireMemory(layout, grid, count);
    float[][] planes = new float[count][grid.size()];
    SampleBuffer.paint(
        decoder,
        frame,
        (band, start, step, values, length) -> {
          int plane = Arrays.binarySearch(opaque, band);
          if (plane >= 0) {
            SampleBuffer.store(values, length, planes[plane], start, step);
          }
        });
    switch (bands.kind()) {
      case INDEXED -> lookUpColors(bands, planes);
      case CMYK -> printInks((float) bands.white(), planes);
      case MEASURED, RGB -> {}
    }
    if (bands.bits() >= 16) {
      Arrays.stream(planes).forEach(Channels::blankInfinities);
    }
    int bits = bands.kind() == PixelFormat.Kind.INDEXED ? 8 : bitDepth(bands);
    return bands.kind() != PixelFormat.Kind.MEASURED && bands.channels() == 3
        ? Image.rgb(grid, bits, planes[0], planes[1], planes[2])
        : Image.of(grid, bits, planes);
  }

  static int bitDepth(PixelFormat bands) {
    return bands.bits() > 16 ? 32 : bands.bits();
  }

  private static void lookUpColors(PixelFormat bands, float[][] planes) {
    for (int i = 0; i < planes[0].length; i++) {
      int color = bands.paletteColor((int) planes[0][i]);
      for (int c = 0; c < planes.length; c++) {
        planes[c][i] = Argb.component(color, c);
      }
    }
  }

  /** Each ink absorbs its share of one primary, and black absorbs all three. */
  private static void printInks(float white, float[][] planes) {
    for (int c = 0; c < 3; c++) {
      for (int i = 0; i < planes[c].length; i++) {
        planes[c][i] = Math.round((white - planes[c][i]) * (white - planes[3][i]) / white);
      }
    }
  }

  /** An infinite value, as from a division by zero, is no measurement either. */
  private static void blankInfinities(float[] plane) {
    for (int i = 0; i < plane.length; i++) {
      if (Float.isInfinite(plane[i])) {
        plane[i] = Float.NaN;
      }
    }
  }
}
