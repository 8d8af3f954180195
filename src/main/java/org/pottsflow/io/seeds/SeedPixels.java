package org.pottsflow.io.seeds;

import java.io.IOException;
import java.util.Arrays;
import org.pottsflow.image.Argb;
import org.pottsflow.image.Grid;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Refusal;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.PixelFormat;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.io.image.decode.SampleBuffer;
import org.pottsflow.notice.Remedy;

/**
 * A picture of seeds, one int for each voxel: the whole number or palette index that the file
 * holds, or else a 0xAARRGGBB colour. Floats would round large ids.
 */
final class SeedPixels {
  /** Among whole numbers: a pixel that is transparent or has no value. */
  static final int NONE = Integer.MIN_VALUE;

  private SeedPixels() {}

  /** Whether {@link #read} gives colours for this format. */
  static boolean areColors(PixelFormat format) {
    return format.kind() == PixelFormat.Kind.RGB
        || (format.kind() == PixelFormat.Kind.MEASURED && format.count() > 1 && format.bits() <= 8);
  }

  static int[] read(Decoder decoder, int frame, Grid grid) throws IOException {
    SampleBuffer.requireMemory(decoder.layout(), grid, 2);
    int[] pixels = new int[grid.size()];
    if (areColors(decoder.layout().bands())) {
      readColors(decoder, frame, pixels);
    } else {
      readIds(decoder, frame, pixels);
    }
    return pixels;
  }

  /** Any band after the first is alpha, and may come before or after it. */
  private static void readIds(Decoder decoder, int frame, int[] pixels) throws IOException {
    double noData = decoder.noData();
    SampleBuffer.paint(
        decoder,
        frame,
        (band, start, step, values, count) -> {
          for (int i = 0; i < count; i++) {
            int index = start + i * step;
            if (band == 0
                ? Double.isNaN(values[i]) || (float) values[i] == (float) noData
                : !(values[i] > 0)) {
              pixels[index] = NONE;
            } else if (band == 0 && pixels[index] != NONE) {
              pixels[index] = wholeNumber(values[i]);
            }
          }
        });
  }

  static int wholeNumber(double value) {
    if (value != (int) value) {
      throw notAnId(value);
    }
    return (int) value;
  }

  static InputException notAnId(double value) {
    return new Refusal(
        "label ids must be whole numbers from 0 (no seed) to "
            + Integer.MAX_VALUE
            + ", but one is "
            + value,
        value == (int) value ? Remedy.NAME_UNLABELLED : Remedy.NONE);
  }

  private static void readColors(Decoder decoder, int frame, int[] pixels) throws IOException {
    PixelFormat format = decoder.layout().bands();
    if (format.bits() > 16) {
      throw ReadErrors.unsupported("colour seeds with more than 16 bits", "save them with 8");
    }
    int alphaBand = format.alphas().isEmpty() ? -1 : format.alphas().get(0);
    double scale = 255 / decoder.white();
    double[] brightest = {0};
    Arrays.fill(pixels, alphaBand < 0 ? Argb.BLACK : 0);
    SampleBuffer.paint(
        decoder,
        frame,
        (band, start, step, values, count) -> {
          int place =
              band == alphaBand
                  ? 1 << 24
                  : format.alphas().contains(band)
                      ? 0
                      : format.kind() == PixelFormat.Kind.RGB ? 1 << Argb.shift(band) : 0x010101;
          for (int i = 0; i < count; i++) {
            int level = (int) (values[i] * scale + 0.5);
            pixels[start + i * step] |= Math.max(0, Math.min(255, level)) * place;
            brightest[0] = Math.max(brightest[0], band == alphaBand ? 0 : values[i]);
          }
        });
    if (brightest[0] > 0 && format.bits() > 8 && brightest[0] * scale < SoftStrokes.FAINT) {
      throw ReadErrors.unsupported("label ids as 16-bit colours", "save them as one grey channel");
    }
    if (format.premultiplied()) {
      Arrays.setAll(pixels, i -> Argb.unmultiplied(pixels[i]));
    }
  }
}
