package org.pottsflow.io.image.decode;

import java.awt.Rectangle;
import java.awt.image.Raster;
import javax.imageio.ImageReadParam;
import javax.imageio.stream.ImageInputStream;

/**
 * The components of a JPEG stream, in a file of its own or inside a TIFF or DICOM, and their
 * colours.
 */
public final class JpegSamples {
  private JpegSamples() {}

  /** The stored components of a picture that must cover {@code width} by {@code height}. */
  public static Raster decode(ImageInputStream input, int width, int height, int components) {
    Raster raster =
        ImageIoReader.JPEG.call(
            input,
            reader -> {
              // Missing pixel data only cause a warning. Warnings about padding are harmless.
              reader.addIIOReadWarningListener(
                  (source, warning) -> {
                    if (!warning.contains("extraneous bytes") && !warning.contains("JFIF")) {
                      throw ReadErrors.damaged(warning);
                    }
                  });
              ImageReadParam param = reader.getDefaultReadParam();
              param.setSourceRegion(new Rectangle(width, height));
              return reader.readRaster(0, param);
            });
    return requireSize(raster, width, height, components);
  }

  /** The same for lossless JPEG, of up to 16 bits. */
  public static Raster decodeLossless(
      ImageInputStream input, int width, int height, int components) {
    Raster raster =
        ImageIoReader.LOSSLESS_JPEG.call(
            input,
            reader -> {
              if (reader.getWidth(0) != width || reader.getHeight(0) != height) {
                throw ReadErrors.damaged("its JPEG data do not have the size that it states");
              }
              return reader.readRaster(0, null);
            });
    return requireSize(raster, width, height, components);
  }

  /** Refuses a picture that does not cover so many pixels. */
  public static Raster requireSize(Raster raster, int width, int height, int components) {
    if (raster.getWidth() < width
        || raster.getHeight() < height
        || raster.getNumBands() != components) {
      throw ReadErrors.damaged("its JPEG data do not have the size that it states");
    }
    return raster;
  }

  /** The JFIF equations in 16-bit fixed point, which round as libjpeg does. */
  public static void yccToRgb(int[] samples, int pixels, int bands) {
    for (int i = 0; i < pixels * bands; i += bands) {
      int luma = (samples[i] << 16) + (1 << 15);
      int blue = samples[i + 1] - 128;
      int red = samples[i + 2] - 128;
      samples[i] = toByte(luma + 91881 * red);
      samples[i + 1] = toByte(luma - 22554 * blue - 46802 * red);
      samples[i + 2] = toByte(luma + 116130 * blue);
    }
  }

  /** CMYK files follow Photoshop, which stores 255 for no ink. */
  public static void invertedToInks(int[] samples, int pixels, int bands) {
    for (int i = 0; i < pixels * bands; i++) {
      samples[i] = 255 - samples[i];
    }
  }

  /** YCCK encodes the inverse of the inverted C, M and Y, and leaves K inverted. */
  public static void ycckToInks(int[] samples, int pixels, int bands) {
    yccToRgb(samples, pixels, bands);
    for (int i = 3; i < pixels * bands; i += bands) {
      samples[i] = 255 - samples[i];
    }
  }

  private static int toByte(int fixedPoint) {
    return Math.max(0, Math.min(255, fixedPoint >> 16));
  }
}
