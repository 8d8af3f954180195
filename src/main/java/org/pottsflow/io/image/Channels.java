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
    PixelFormat format = layout.bands();
    Grid grid = layout.upright();
    int[] opaque = format.opaque();
    int count = Math.max(opaque.length, format.channels());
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
    switch (format.kind()) {
      case INDEXED -> lookUpColors(format, planes);
      case CMYK -> cmykToRgb((float) format.white(), planes);
      case MEASURED, RGB -> {}
    }
    if (format.bits() >= 16) {
      Arrays.stream(planes).forEach(Channels::replaceInfinitiesWithNan);
    }
    int bits = format.kind() == PixelFormat.Kind.INDEXED ? 8 : bitDepth(format);
    return format.kind() != PixelFormat.Kind.MEASURED && format.channels() == 3
        ? Image.rgb(grid, bits, planes[0], planes[1], planes[2])
        : Image.of(grid, bits, planes);
  }

  static int bitDepth(PixelFormat format) {
    return format.bits() > 16 ? 32 : format.bits();
  }

  private static void lookUpColors(PixelFormat format, float[][] planes) {
    for (int i = 0; i < planes[0].length; i++) {
      int color = format.paletteColor((int) planes[0][i]);
      for (int c = 0; c < planes.length; c++) {
        planes[c][i] = Argb.component(color, c);
      }
    }
  }

  /** Each ink absorbs its share of one primary, and black absorbs all three. */
  private static void cmykToRgb(float white, float[][] planes) {
    for (int c = 0; c < 3; c++) {
      for (int i = 0; i < planes[c].length; i++) {
        planes[c][i] = Math.round((white - planes[c][i]) * (white - planes[3][i]) / white);
      }
    }
  }

  /** An infinite value, as from a division by zero, counts as missing, like NaN. */
  private static void replaceInfinitiesWithNan(float[] plane) {
    for (int i = 0; i < plane.length; i++) {
      if (Float.isInfinite(plane[i])) {
        plane[i] = Float.NaN;
      }
    }
  }
}
