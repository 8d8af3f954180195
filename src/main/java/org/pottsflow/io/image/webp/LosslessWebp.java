package org.pottsflow.io.image.webp;

import java.awt.Point;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Decodes the lossless bitstream of WebP (RFC 9649, section 3).
 *
 * <p>The TwelveMonkeys plug-in throws on pictures of up to 16 colours that also use prediction,
 * which libwebp writes for some masks and seeds at its higher effort settings. {@code
 * LibraryReadersTest} shows such a file.
 */
final class LosslessWebp {
  private static final int SIGNATURE = 0x2F;
  private static final int LITERALS = 256;
  private static final int LENGTH_SYMBOLS = 24;
  private static final int DISTANCE_SYMBOLS = 40;

  /** The first 120 distance codes name the pixels nearby, as x to the left and y up. */
  private static final List<Point> NEARBY =
      IntStream.range(0, 128)
          .mapToObj(i -> new Point(8 - i % 16, i / 16))
          .filter(point -> point.y > 0 || point.x > 0)
          .sorted(
              Comparator.comparing((Point point) -> point.distanceSq(0, 0))
                  .thenComparing(point -> -point.y))
          .toList();

  private final WebpBits bits;

  /** A small picture with one value for each square of 2^shift pixels. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Blocks(int[] values, int across, int shift) {

    int at(int x, int y) {
      return values[(y >> shift) * across + (x >> shift)];
    }
  }

  private LosslessWebp(WebpBits bits) {
    this.bits = bits;
  }

  /** The picture's 0xAARRGGBB colours, row by row. */
  static int[] decode(ByteBuffer data) {
    WebpBits bits = new WebpBits(data);
    int signature = bits.read(8);
    int width = bits.read(14) + 1;
    int height = bits.read(14) + 1;
    int version = bits.read(4) >> 1;
    if (signature != SIGNATURE || version != 0) {
      throw WebpBits.invalid();
    }
    return new LosslessWebp(bits).transformed(width, height, new BitSet());
  }

  /** Reads the next transform, then all that follows it, and undoes the transform. */
  private int[] transformed(int width, int height, BitSet used) {
    if (!bits.flag()) {
      return pixels(width, height, true);
    }
    int kind = bits.read(2);
    if (used.get(kind)) {
      throw WebpBits.invalid();
    }
    used.set(kind);
    return switch (kind) {
      case 0 ->
          WebpTransforms.addPredictions(
              blocks(width, height), transformed(width, height, used), width);
      case 1 ->
          WebpTransforms.addCorrelations(
              blocks(width, height), transformed(width, height, used), width);
      case 2 -> WebpTransforms.addGreen(transformed(width, height, used));
      default -> {
        int[] steps = pixels(bits.read(8) + 1, 1, false);
        int shift = steps.length <= 2 ? 3 : steps.length <= 4 ? 2 : steps.length <= 16 ? 1 : 0;
        yield WebpTransforms.lookUp(
            steps, transformed(blockCount(width, shift), height, used), width, height, shift);
      }
    };
  }

  private Blocks blocks(int width, int height) {
    int shift = bits.read(3) + 2;
    int across = blockCount(width, shift);
    return new Blocks(pixels(across, blockCount(height, shift), false), across, shift);
  }

  private static int blockCount(int length, int shift) {
    return ((length - 1) >> shift) + 1;
  }

  /** Each pixel is a literal, a copy of earlier ones, or an entry of a cache of recent colours. */
  private int[] pixels(int width, int height, boolean main) {
    int cacheBits = bits.flag() ? bits.read(4) : 0;
    int[] cache = new int[cacheBits == 0 ? 0 : 1 << cacheBits];
    Blocks groups = main && bits.flag() ? blocks(width, height) : new Blocks(new int[1], 1, 14);
    List<List<WebpBits.PrefixCode>> codes = readCodes(groups, cache.length);
    int[] pixels = new int[width * height];
    for (int at = 0; at < pixels.length; ) {
      List<WebpBits.PrefixCode> code = codes.get(group(groups.at(at % width, at / width)));
      int symbol = code.get(0).next();
      int run = 1;
      if (symbol < LITERALS) {
        pixels[at] =
            symbol << 8 | code.get(1).next() << 16 | code.get(2).next() | code.get(3).next() << 24;
      } else if (symbol < LITERALS + LENGTH_SYMBOLS) {
        run = bits.extend(symbol - LITERALS);
        copy(pixels, at, run, distance(bits.extend(code.get(4).next()), width));
      } else {
        pixels[at] = cache[symbol - LITERALS - LENGTH_SYMBOLS];
      }
      for (int i = at; cacheBits > 0 && i < at + run; i++) {
        cache[(0x1E35A7BD * pixels[i]) >>> (32 - cacheBits)] = pixels[i];
      }
      at += run;
    }
    return pixels;
  }

  /** Each group of blocks has codes for green or length, red, blue, alpha and distance. */
  private List<List<WebpBits.PrefixCode>> readCodes(Blocks groups, int cacheSize) {
    int last = Arrays.stream(groups.values).map(LosslessWebp::group).max().orElse(0);
    int[] alphabets = {
      LITERALS + LENGTH_SYMBOLS + cacheSize, LITERALS, LITERALS, LITERALS, DISTANCE_SYMBOLS
    };
    return IntStream.rangeClosed(0, last)
        .mapToObj(group -> Arrays.stream(alphabets).mapToObj(bits::readCode).toList())
        .toList();
  }

  private static int group(int block) {
    return block >> 8 & 0xFFFF;
  }

  private static int distance(int code, int width) {
    if (code > NEARBY.size()) {
      return code - NEARBY.size();
    }
    Point offset = NEARBY.get(code - 1);
    return Math.max(1, offset.x + offset.y * width);
  }

  private static void copy(int[] pixels, int at, int run, int distance) {
    if (distance > at || run > pixels.length - at) {
      throw WebpBits.invalid();
    }
    for (int i = at; i < at + run; i++) {
      pixels[i] = pixels[i - distance];
    }
  }
}
