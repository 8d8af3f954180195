package org.pottsflow.io.image.tiff;

import com.twelvemonkeys.io.enc.DecoderStream;
import com.twelvemonkeys.io.enc.PackBitsDecoder;
import io.airlift.compress.zstd.ZstdInputStream;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.InflaterInputStream;
import org.pottsflow.io.image.decode.BlockInputStream;
import org.pottsflow.io.image.decode.ReadErrors;

/** The compression of a TIFF page. */
enum TiffCompression {
  NONE,
  FAX,
  LZW,
  JPEG,
  JPEG_2000,
  /** As Aperio writes it: luma and chroma, in a page that is tagged as RGB. */
  JPEG_2000_YCC,
  DEFLATE,
  ZSTANDARD,
  PACK_BITS;

  static TiffCompression of(int code) {
    return switch (code) {
      case 1 -> NONE;
      case 2, 3, 4 -> FAX;
      case 5 -> LZW;
      case 7 -> JPEG;
      case 33003 -> JPEG_2000_YCC;
      case 33004, 33005, 34712 -> JPEG_2000;
      case 8, 32946 -> DEFLATE;
      case 34926, 50000 -> ZSTANDARD;
      case 32773 -> PACK_BITS;
      default ->
          throw ReadErrors.unsupported(
              "TIFF with " + name(code) + " compression",
              "save it with Deflate, LZW or no compression");
    };
  }

  private static String name(int code) {
    return switch (code) {
      case 6 -> "old-style JPEG";

      case 34887 -> "LERC";
      case 34925 -> "LZMA";

      case 34927, 50001 -> "WebP";
      case 50002, 52546 -> "JPEG XL";
      default -> "type " + code;
    };
  }

  boolean isJpeg2000() {
    return this == JPEG_2000 || this == JPEG_2000_YCC;
  }

  /** libtiff ignores the predictor field under any other compression. */
  boolean allowsPredictor() {
    return this == LZW || this == DEFLATE || this == ZSTANDARD;
  }

  /** The rows of a strip or tile, for the compressions that work on bytes. */
  InputStream open(InputStream stored, boolean lowBitFirst) throws IOException {
    InputStream bytes = lowBitFirst ? withBitsReversed(stored) : stored;
    return switch (this) {
      case NONE -> bytes;
      case LZW -> new LzwInputStream(bytes);
      case DEFLATE -> new InflaterInputStream(bytes);
      case ZSTANDARD -> zstandard(bytes);
      case PACK_BITS -> new DecoderStream(new BufferedInputStream(bytes), new PackBitsDecoder());
      case FAX, JPEG, JPEG_2000, JPEG_2000_YCC ->
          throw new IllegalStateException(this + " does not decompress to bytes");
    };
  }

  /** The library reports bad data with any type of exception. */
  private static InputStream zstandard(InputStream stored) {
    InputStream decoded = new ZstdInputStream(stored);
    return new BlockInputStream() {
      @Override
      public int read(byte[] into, int start, int wanted) {
        try {
          return decoded.read(into, start, wanted);
        } catch (IOException | RuntimeException e) {
          throw ReadErrors.damaged("a strip or tile cannot be decompressed");
        }
      }
    };
  }

  private static InputStream withBitsReversed(InputStream stored) throws IOException {
    byte[] bytes = stored.readAllBytes();
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) (Integer.reverse(bytes[i]) >>> 24);
    }
    return new ByteArrayInputStream(bytes);
  }
}
