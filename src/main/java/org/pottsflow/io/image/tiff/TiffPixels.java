package org.pottsflow.io.image.tiff;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.pottsflow.image.Argb;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.image.decode.PixelFormat;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.io.image.decode.SampleLayout;
import org.pottsflow.io.image.decode.SampleType;

/**
 * The size of a TIFF page and the type of its pixels, which all pages of a stack must share.
 *
 * @param samples the number of samples in a pixel
 */
record TiffPixels(int width, int height, int samples, SampleType type, int photometric) {
  static final int MIN_IS_WHITE = 0;
  private static final int MIN_IS_BLACK = 1;
  private static final int RGB = 2;
  private static final int PALETTE = 3;
  private static final int INKS = 5;
  static final int YCBCR = 6;
  private static final int PREMULTIPLIED_ALPHA = 1;
  private static final int STRAIGHT_ALPHA = 2;

  /** The greatest mean distance between the successive colours of a lookup table. */
  private static final double GRADUAL_STEP = 30;

  static TiffPixels of(TiffDirectory tags) throws IOException {
    Grid grid =
        SampleLayout.largeGrid(
            tags.number(TiffTag.WIDTH, 0), tags.number(TiffTag.HEIGHT, 0), 1, Spacing.PIXELS);
    int samples = tags.small(TiffTag.SAMPLES_PER_PIXEL, 1);
    if (samples < 1 || samples > 0xFFFF) {
      throw ReadErrors.damaged("a pixel has " + samples + " samples");
    }
    for (int tag : new int[] {TiffTag.BITS_PER_SAMPLE, TiffTag.SAMPLE_FORMAT}) {
      if (Arrays.stream(tags.numbers(tag)).limit(samples).distinct().count() > 1) {
        throw ReadErrors.unsupported("TIFF whose channels differ in type");
      }
    }
    SampleType.Encoding encoding =
        switch (tags.small(TiffTag.SAMPLE_FORMAT, 1)) {
          case 1, 4 -> SampleType.Encoding.UNSIGNED;
          case 2 -> SampleType.Encoding.SIGNED;
          case 3 -> SampleType.Encoding.FLOAT;
          default ->
              throw ReadErrors.unsupported("TIFF with complex numbers", "save the magnitude");
        };
    return new TiffPixels(
        grid.width(),
        grid.height(),
        samples,
        new SampleType(encoding, tags.small(TiffTag.BITS_PER_SAMPLE, 1), tags.order()),
        tags.small(TiffTag.PHOTOMETRIC, samples == 3 ? RGB : MIN_IS_BLACK));
  }

  /**
   * The format of a pixel that is spread over {@code pages} such pages.
   *
   * @param scientific whether the file comes from software that keeps lookup tables with grey data
   */
  PixelFormat pixelFormat(TiffDirectory tags, int pages, boolean scientific) throws IOException {
    List<Integer> palette = palette(tags);
    PixelFormat.Kind kind = kind(tags);
    int colors = kind == PixelFormat.Kind.RGB ? 3 : kind == PixelFormat.Kind.CMYK ? 4 : 1;
    long[] extras = tags.numbers(TiffTag.EXTRA_SAMPLES);
    if (extras.length == 0 && kind == PixelFormat.Kind.RGB && samples == 4 && type.bits() == 8) {
      extras = new long[] {STRAIGHT_ALPHA};
    }
    if (hasSpareSamples(tags)) {
      extras = new long[samples - colors];
      Arrays.fill(extras, STRAIGHT_ALPHA);
    }
    List<Integer> alphas = new ArrayList<>();
    boolean premultiplied = false;
    for (int sample = Math.max(colors, samples - extras.length); sample < samples; sample++) {
      long meaning = extras[extras.length - samples + sample];
      premultiplied |= meaning == PREMULTIPLIED_ALPHA;
      for (int page = 0;
          page < pages && (meaning == PREMULTIPLIED_ALPHA || meaning == STRAIGHT_ALPHA);
          page++) {
        alphas.add(page * samples + sample);
      }
    }
    if (samples < colors || (long) pages * samples > 0xFFFF) {
      throw ReadErrors.damaged("a pixel has " + (long) pages * samples + " samples");
    }
    boolean moreChannels = pages * samples - alphas.size() > colors;
    boolean lookupTable =
        kind == PixelFormat.Kind.INDEXED
            && (palette.isEmpty() || (scientific && (type.bits() > 8 || isGradual(palette))));
    return new PixelFormat(
        moreChannels || lookupTable ? PixelFormat.Kind.MEASURED : kind,
        pages * samples,
        type.rangeBits(),
        alphas,
        premultiplied,
        palette);
  }

  /**
   * Whether inks or a palette come with further samples that are not alpha, and that no channel can
   * hold.
   */
  boolean hasSpareSamples(TiffDirectory tags) throws IOException {
    PixelFormat.Kind kind = kind(tags);
    int colors = kind == PixelFormat.Kind.CMYK ? 4 : kind == PixelFormat.Kind.INDEXED ? 1 : samples;
    return Arrays.stream(tags.numbers(TiffTag.EXTRA_SAMPLES))
            .filter(meaning -> meaning != 0)
            .count()
        < samples - colors;
  }

  private PixelFormat.Kind kind(TiffDirectory tags) throws IOException {
    return switch (photometric) {
      case MIN_IS_WHITE, MIN_IS_BLACK -> PixelFormat.Kind.MEASURED;
      case RGB, YCBCR -> PixelFormat.Kind.RGB;
      case PALETTE -> PixelFormat.Kind.INDEXED;
      case INKS ->
          tags.number(TiffTag.INK_SET, 1) == 1 && type.rangeBits() <= 16
              ? PixelFormat.Kind.CMYK
              : PixelFormat.Kind.MEASURED;
      case 8, 9, 10 -> throw ReadErrors.unsupported("TIFF in Lab colours", "save it in RGB");
      default ->
          throw ReadErrors.unsupported(
              "TIFF with photometric interpretation " + photometric, "save it in RGB or grey");
    };
  }

  /** The colour map, if it has an entry for each value. Some writers fill only its low bytes. */
  private List<Integer> palette(TiffDirectory tags) throws IOException {
    if (type.rangeBits() > 16 || tags.count(TiffTag.COLOR_MAP) < 3L << type.bits()) {
      return List.of();
    }
    long[] map = tags.numbers(TiffTag.COLOR_MAP);
    int shift = Arrays.stream(map).allMatch(value -> value < 256) ? 0 : 8;
    IntUnaryOperator level = i -> (int) (map[i] >> shift & 0xFF);
    int size = map.length / 3;
    return IntStream.range(0, size)
        .mapToObj(
            i ->
                Argb.opaque(
                    level.applyAsInt(i),
                    level.applyAsInt(size + i),
                    level.applyAsInt(2 * size + i)))
        .toList();
  }

  /** A lookup table changes little from entry to entry; a photograph's palette changes a lot. */
  private static boolean isGradual(List<Integer> palette) {
    double path = 0;
    for (int i = 1; i < palette.size(); i++) {
      path += Argb.distance(palette.get(i - 1), palette.get(i));
    }
    return path / palette.size() < GRADUAL_STEP;
  }
}
