package org.pottsflow.io.image.webp;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.pottsflow.image.InputException;
import org.pottsflow.io.image.decode.ReadErrors;

/** Reads the bits of a lossless WebP, lowest first, and its prefix codes (RFC 9649). */
final class WebpBits {
  private static final int LONGEST_CODE = 15;
  private static final int[] LENGTH_ORDER = {
    17, 18, 0, 1, 2, 3, 4, 5, 16, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
  };

  private final ByteBuffer bytes;
  private int buffer;
  private int buffered;

  /** A canonical code: its symbols by length and then value, and how many have each length. */
  final class PrefixCode {
    private final int[] counts = new int[LONGEST_CODE + 1];
    private final int[] symbols;

    private PrefixCode(int[] lengths) {
      symbols =
          IntStream.range(0, lengths.length)
              .filter(symbol -> lengths[symbol] > 0)
              .map(symbol -> lengths[symbol] << 16 | symbol)
              .sorted()
              .map(key -> key & 0xFFFF)
              .toArray();
      Arrays.stream(symbols).forEach(symbol -> counts[lengths[symbol]]++);
      int filled =
          Arrays.stream(symbols).map(symbol -> 1 << (LONGEST_CODE - lengths[symbol])).sum();
      if (symbols.length != 1 && filled != 1 << LONGEST_CODE) {
        throw invalid();
      }
    }

    /** A code with one symbol takes no bits. */
    int next() {
      int skipped = 0;
      int rank = 0;
      for (int length = 1; symbols.length > 1; length++) {
        rank = 2 * rank + read(1);
        if (rank < counts[length]) {
          break;
        }
        rank -= counts[length];
        skipped += counts[length];
      }
      return symbols[skipped + rank];
    }
  }

  WebpBits(ByteBuffer bytes) {
    this.bytes = bytes;
  }

  static InputException invalid() {
    return ReadErrors.damaged("its WebP data cannot be decoded");
  }

  int read(int count) {
    for (; buffered < count; buffered += 8) {
      if (!bytes.hasRemaining()) {
        throw invalid();
      }
      buffer |= (bytes.get() & 0xFF) << buffered;
    }
    int value = buffer & ((1 << count) - 1);
    buffer >>>= count;
    buffered -= count;
    return value;
  }

  boolean flag() {
    return read(1) == 1;
  }

  /** A length or a distance, from its symbol and the extra bits that follow it. */
  int extend(int symbol) {
    int extra = (symbol - 2) >> 1;
    return symbol < 4 ? symbol + 1 : ((2 + (symbol & 1)) << extra) + read(extra) + 1;
  }

  PrefixCode readCode(int alphabet) {
    int[] lengths = new int[alphabet];
    if (flag()) {
      int symbols = read(1) + 1;
      for (int i = 0; i < symbols; i++) {
        int symbol = read(i == 1 || flag() ? 8 : 1);
        if (symbol >= alphabet) {
          throw invalid();
        }
        lengths[symbol] = 1;
      }
    } else {
      readLengths(lengths);
    }
    return new PrefixCode(lengths);
  }

  private void readLengths(int[] lengths) {
    int[] lengthLengths = new int[LENGTH_ORDER.length];
    for (int i = 0, count = 4 + read(4); i < count; i++) {
      lengthLengths[LENGTH_ORDER[i]] = read(3);
    }
    PrefixCode code = new PrefixCode(lengthLengths);
    int tokens = flag() ? 2 + read(2 + 2 * read(3)) : lengths.length;
    int previous = 8;
    for (int at = 0; at < lengths.length && tokens > 0; tokens--) {
      int token = code.next();
      int run =
          token < 16 ? 1 : token == 16 ? 3 + read(2) : token == 17 ? 3 + read(3) : 11 + read(7);
      if (at + run > lengths.length) {
        throw invalid();
      }
      previous = token > 0 && token < 16 ? token : previous;
      Arrays.fill(lengths, at, at + run, token == 0 || token > 16 ? 0 : previous);
      at += run;
    }
  }
}
