package org.pottsflow.io.image.decode;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.pottsflow.image.InputException;

/** How one sample is stored in uncompressed rows, as in TIFF, DICOM and PNM. */
public record SampleType(Encoding encoding, int bits, ByteOrder order) {
  public enum Encoding {
    UNSIGNED,
    SIGNED,
    FLOAT
  }

  public SampleType {
    boolean known =
        encoding == Encoding.FLOAT
            ? bits == 16 || bits == 32 || bits == 64
            : (bits >= 1 && bits <= 32) || bits == 64;
    if (!known) {
      throw ReadErrors.unsupported(
          bits + "-bit " + (encoding == Encoding.FLOAT ? "floats" : "integers"));
    }
  }

  /** The bits that describe the range of the values: a float of any width has no fixed range. */
  public int rangeBits() {
    return encoding == Encoding.FLOAT ? Math.max(32, bits) : bits;
  }

  /** The length of a row of samples, which starts on a whole byte. */
  public int rowBytes(long samples) {
    double bytes = Math.ceil((double) samples * bits / 8);
    if (bytes > 1 << 28) {
      throw ReadErrors.tooLarge("one row has " + samples + " samples");
    }
    return (int) bytes;
  }

  /** Sends the first {@code count} pixels of a row that interleaves {@code bands} bands. */
  public void sendRow(byte[] row, int bands, int y, double[] values, int count, Decoder.Sink sink) {
    ByteBuffer buffer = ByteBuffer.wrap(row).order(order);
    for (int band = 0; band < bands; band++) {
      if (bits == 8 && encoding == Encoding.UNSIGNED) {
        for (int x = 0; x < count; x++) {
          values[x] = row[x * bands + band] & 0xFF;
        }
      } else {
        for (int x = 0; x < count; x++) {
          values[x] = value(raw(buffer, x * bands + band));
        }
      }
      sink.put(band, 0, y, 0, values, count);
    }
  }

  /** The bits of a sample, without a sign. */
  public long raw(ByteBuffer row, int index) {
    return switch (bits) {
      case 8 -> row.get(index) & 0xFF;
      case 16 -> row.getChar(2 * index);
      case 24 ->
          order == ByteOrder.BIG_ENDIAN
              ? packed(row, index)
              : Long.reverseBytes(packed(row, index)) >>> 40;
      case 32 -> Integer.toUnsignedLong(row.getInt(4 * index));
      case 64 -> row.getLong(8 * index);
      default -> packed(row, index);
    };
  }

  /** Samples that do not fill whole bytes come with the highest bit first, in either byte order. */
  private long packed(ByteBuffer row, int index) {
    long start = (long) index * bits;
    long end = start + bits;
    long window = 0;
    for (int at = (int) (start / 8); at < (end + 7) / 8; at++) {
      window = window << 8 | (row.get(at) & 0xFF);
    }
    return window >>> (-end & 7) & ((1L << bits) - 1);
  }

  public double value(long raw) {
    if (encoding == Encoding.UNSIGNED) {
      return raw >= 0 ? (double) raw : (double) raw + 0x1p64;
    }
    if (encoding == Encoding.SIGNED) {
      return (double) (raw << (64 - bits) >> (64 - bits));
    }
    return bits == 64
        ? withinFloatRange(Double.longBitsToDouble(raw))
        : bits == 32 ? Float.intBitsToFloat((int) raw) : half((int) raw);
  }

  /** Such a value would silently become infinite in an image. */
  private static double withinFloatRange(double value) {
    // The largest doubles stand for "no data", and become missing values.
    if (Math.abs(value) < 1e308 && Float.isInfinite((float) value)) {
      throw new InputException("the value " + value + " is too large for a 32-bit float");
    }
    return value;
  }

  private static double half(int raw) {
    int exponent = raw >> 10 & 0x1F;
    int fraction = raw & 0x3FF;
    double magnitude =
        switch (exponent) {
          case 0 -> fraction * 0x1p-24;
          case 0x1F -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
          default -> Math.scalb(1024.0 + fraction, exponent - 25);
        };
    return raw >> 15 == 0 ? magnitude : -magnitude;
  }
}
