package org.pottsflow.io.image;

import java.io.IOException;
import java.util.Arrays;
import org.pottsflow.image.Argb;
import org.pottsflow.image.ColorData;
import org.pottsflow.image.ColorProfile;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.ImageMetadata;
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
    Opacity opacity = new Opacity(grid.size());
    double fullAlpha = format.bits() > 16 ? 1 : decoder.white();
    SampleBuffer.paint(
        decoder,
        frame,
        (band, start, step, values, length) -> {
          int plane = Arrays.binarySearch(opaque, band);
          if (plane >= 0) {
            SampleBuffer.store(values, length, planes[plane], start, step);
          } else {
            for (int i = 0; i < length; i++) {
              opacity.set(start + i * step, values[i] / fullAlpha);
            }
          }
        });
    switch (format.kind()) {
      case INDEXED -> lookUpColors(format, planes, opacity);
      case CMYK -> cmykToRgb((float) format.white(), planes);
      case MEASURED ->
          Arrays.stream(planes).forEach(plane -> clearNoData((float) decoder.noData(), plane));
      case RGB -> clearNoData((float) decoder.noData(), planes);
    }
    if (format.bits() >= 16) {
      Arrays.stream(planes).forEach(Channels::replaceInfinitiesWithNan);
    }
    int bits = format.kind() == PixelFormat.Kind.INDEXED ? 8 : bitDepth(format);
    Image image =
        format.kind() != PixelFormat.Kind.MEASURED && format.channels() == 3
            ? Image.rgb(grid, bits, planes[0], planes[1], planes[2])
            : Image.of(grid, bits, Arrays.copyOf(planes, format.channels()));
    ColorData color =
        new ColorData(
            decoder.white() == format.white() ? 0 : (int) decoder.white(),
            new ColorProfile(decoder.colorProfile()),
            opacity.values());
    return image.withMetadata(
        new ImageMetadata(
            layout.orientation(),
            decoder.placement().orElse(null),
            decoder.hasPrintResolution(),
            frame,
            layout.frames(),
            color,
            false,
            decoder.acquisition()));
  }

  /** A pixel is missing where all these planes have the no-data value. */
  static void clearNoData(float noData, float[]... planes) {
    for (int i = 0; !Float.isNaN(noData) && i < planes[0].length; i++) {
      boolean missing = true;
      for (float[] plane : planes) {
        missing &= plane[i] == noData;
      }
      for (int c = 0; missing && c < planes.length; c++) {
        planes[c][i] = Float.NaN;
      }
    }
  }

  static int bitDepth(PixelFormat format) {
    return format.bits() > 16 ? 32 : format.bits();
  }

  private static void lookUpColors(PixelFormat format, float[][] planes, Opacity opacity) {
    for (int i = 0; i < planes[0].length; i++) {
      int color = format.paletteColor((int) planes[0][i]);
      opacity.set(i, Argb.alpha(color) / 255.0);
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
