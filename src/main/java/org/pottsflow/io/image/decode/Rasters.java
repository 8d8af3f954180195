package org.pottsflow.io.image.decode;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.pottsflow.image.Argb;

/** Passes what an ImageIO reader decoded on to a sink. */
public final class Rasters {
  /** Narrow columns keep the writes in the cache when a picture is turned on its side. */
  private static final int COLUMNS = 512;

  /** Changes interleaved pixels in place. */
  public interface Conversion {
    Conversion NONE = (samples, pixels, bands) -> {};

    void apply(int[] samples, int pixels, int bands);
  }

  private Rasters() {}

  public static void send(Raster raster, Decoder.Sink sink) {
    send(raster, raster.getWidth(), raster.getHeight(), Conversion.NONE, sink);
  }

  /** Sends the top left {@code width} by {@code height} pixels. */
  public static void send(
      Raster raster, int width, int height, Conversion conversion, Decoder.Sink sink) {
    int bands = raster.getNumBands();
    int[] samples = new int[COLUMNS * bands];
    double[] values = new double[COLUMNS];
    for (int x = 0; x < width; x += COLUMNS) {
      int count = Math.min(COLUMNS, width - x);
      for (int y = 0; y < height; y++) {
        raster.getPixels(x, y, count, 1, samples);
        conversion.apply(samples, count, bands);
        for (int band = 0; band < bands; band++) {
          for (int i = 0; i < count; i++) {
            values[i] = samples[i * bands + band];
          }
          sink.put(band, x, y, 0, values, count);
        }
      }
    }
  }

  /**
   * Sends grey values or palette indices, or 8-bit colours with alpha if {@code layout} has a band
   * for it.
   */
  public static void sendPicture(BufferedImage picture, SampleLayout layout, Decoder.Sink sink) {
    int width = layout.stored().width();
    if (picture.getWidth() != width || picture.getHeight() != layout.stored().height()) {
      throw ReadErrors.damaged("its pixels do not have the size that it states");
    }
    if (picture.getRaster().getNumBands() == 1 && layout.bands().count() == 1) {
      send(picture.getRaster(), sink);
      return;
    }
    sendRows(y -> picture.getRGB(0, y, width, 1, null, 0, width), layout, sink);
  }

  /**
   * Takes the samples of a tile that begins at {@code left} and {@code top}, and passes on those
   * within an area, at their places in that.
   */
  public static Decoder.Sink clipping(int left, int top, Rectangle area, Decoder.Sink sink) {
    return (band, x, y, z, values, count) -> {
      int start = left + x - area.x;
      int row = top + y - area.y;
      int skipped = Math.max(0, -start);
      int kept = Math.min(count, area.width - start) - skipped;
      if (kept > 0 && row >= 0 && row < area.height) {
        if (skipped > 0) {
          System.arraycopy(values, skipped, values, 0, kept);
        }
        sink.put(band, start + skipped, row, z, values, kept);
      }
    };
  }

  /** Sends NaN for every sample of an area. */
  public static void sendMissing(Rectangle area, int bands, Decoder.Sink sink) {
    double[] values = new double[area.width];
    for (int y = area.y; y < area.y + area.height; y++) {
      for (int band = 0; band < bands; band++) {
        Arrays.fill(values, Double.NaN);
        sink.put(band, area.x, y, 0, values, area.width);
      }
    }
  }

  /** Sends a picture of 0xAARRGGBB colours. */
  public static void sendColors(int[] colors, SampleLayout layout, Decoder.Sink sink) {
    int width = layout.stored().width();
    sendRows(y -> Arrays.copyOfRange(colors, y * width, (y + 1) * width), layout, sink);
  }

  private static void sendRows(IntFunction<int[]> rows, SampleLayout layout, Decoder.Sink sink) {
    int width = layout.stored().width();
    double[] values = new double[width];
    for (int y = 0; y < layout.stored().height(); y++) {
      int[] colors = rows.apply(y);
      for (int band = 0; band < layout.bands().count(); band++) {
        for (int x = 0; x < width; x++) {
          values[x] = Argb.component(colors[x], band);
        }
        sink.put(band, 0, y, 0, values, width);
      }
    }
  }

  /** The format that {@link #sendPicture} sends for a picture with this colour model. */
  public static PixelFormat pixelFormat(ColorModel model) {
    if (model instanceof IndexColorModel palette) {
      return PixelFormat.indexed(
          IntStream.range(0, palette.getMapSize()).mapToObj(palette::getRGB).toList());
    }
    PixelFormat rgb = PixelFormat.greyOrRgb(3, 8);
    return model.hasAlpha() ? rgb.plusAlpha() : rgb;
  }
}
