package org.pottsflow.io.image.decode;

import java.util.List;
import java.util.stream.IntStream;
import org.pottsflow.image.Argb;

/**
 * What the samples of a pixel mean. A band is one sample of every pixel, such as red or alpha.
 *
 * @param count the number of samples, with alpha
 * @param alphas the bands that hold opacity
 * @param premultiplied whether the colours have been multiplied by their opacity
 * @param palette 0xAARRGGBB for each value; in a {@code MEASURED} image it is only for display
 */
public record PixelFormat(
    Kind kind,
    int count,
    int bits,
    List<Integer> alphas,
    boolean premultiplied,
    List<Integer> palette) {
  public enum Kind {
    /** Grey, or channels that are separate measurements. */
    MEASURED,
    RGB,
    /** Amounts of ink, where 0 is white paper. */
    CMYK,
    /** The first band is an index into the palette. */
    INDEXED
  }

  public static PixelFormat of(Kind kind, int count, int bits) {
    return new PixelFormat(kind, count, bits, List.of(), false, List.of());
  }

  /** Grey for one sample, RGB for three. */
  public static PixelFormat greyOrRgb(int count, int bits) {
    return of(count == 1 ? Kind.MEASURED : Kind.RGB, count, bits);
  }

  public static PixelFormat indexed(List<Integer> palette) {
    return new PixelFormat(Kind.INDEXED, 1, 8, List.of(), false, palette);
  }

  /** This format with one more band, which is alpha. */
  public PixelFormat plusAlpha() {
    return new PixelFormat(kind, count + 1, bits, List.of(count), false, palette);
  }

  /** The bands that are not alpha. */
  public int[] opaque() {
    return IntStream.range(0, count).filter(band -> !alphas.contains(band)).toArray();
  }

  /** The number of channels of the image that this format gives. */
  public int channels() {
    return switch (kind) {
      case MEASURED, RGB -> count - alphas.size();
      case CMYK -> 3;
      case INDEXED -> palette.stream().allMatch(Argb::isGrey) ? 1 : 3;
    };
  }

  /** The largest value of an unsigned integer sample. */
  public double white() {
    return Math.pow(2, bits) - 1;
  }

  public int paletteColor(int index) {
    requireInPalette(index);
    return palette.get(index);
  }

  public void requireInPalette(int index) {
    if (index < 0 || index >= palette.size()) {
      throw ReadErrors.damaged("colour " + index + " is not in its palette");
    }
  }
}
