package org.pottsflow.io.image.zarr;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/**
 * Blosc's frame: blocks of shuffled bytes or bits, under another compression. Its only Java library
 * is native.
 */
final class Blosc {
  private static final int HEADER = 16;
  private static final int SHUFFLED = 1;
  private static final int STORED = 2;
  private static final int BITS_SHUFFLED = 4;
  private static final int UNSPLIT = 16;
  private static final List<ChunkCodec> CODECS =
      List.of(
          ChunkCodec.BLOSC_LZ,
          ChunkCodec.LZ4_BLOCK,
          ChunkCodec.SNAPPY,
          ChunkCodec.ZLIB,
          ChunkCodec.ZSTD);

  /** The greatest distance of a match that has no longer code. */
  private static final int NEAR = 8191;

  private Blosc() {}

  /**
   * Fills an array from a frame that begins its own, and returns the length that the frame states.
   */
  @SuppressWarnings("ByteBufferBackingArray") // Both wrap whole arrays.
  static int decode(ByteBuffer frame, ByteBuffer out) {
    frame.order(ByteOrder.LITTLE_ENDIAN);
    int flags = frame.get(2) & 0xFF;
    int width = frame.get(3) & 0xFF;
    int length = frame.getInt(4);
    int block = frame.getInt(8);
    if (frame.get(0) != 2) {
      throw ChunkCodec.unknown("Blosc of version " + frame.get(0));
    }
    if (length != out.remaining() || block < 1 || width == 0) {
      return -1;
    }
    if ((flags & STORED) != 0) {
      frame.get(HEADER, out.array());
      return length;
    }
    for (int index = 0; index <= (length - 1) / block; index++) {
      byte[] bytes = new byte[Math.min(block, length - index * block)];
      // Each byte of a sample is compressed apart, unless the blocks would be short.
      int parts =
          (flags & UNSPLIT) == 0 && bytes.length == block && width <= 16 && block / width >= 128
              ? width
              : 1;
      int size = bytes.length / parts;
      for (int part = 0, at = frame.getInt(HEADER + Integer.BYTES * index); part < parts; part++) {
        int packed = frame.getInt(at);
        (packed == size ? ChunkCodec.NONE : CODECS.get(flags >> 5))
            .decode(
                ByteBuffer.wrap(frame.array(), at + Integer.BYTES, packed),
                ByteBuffer.wrap(bytes, part * size, size));
        at += Integer.BYTES + packed;
      }
      unshuffle(bytes, flags, width, out.array(), index * block);
    }
    return length;
  }

  private static void unshuffle(byte[] bytes, int flags, int width, byte[] out, int start) {
    int samples = bytes.length / width;
    System.arraycopy(bytes, 0, out, start, bytes.length);
    if ((flags & SHUFFLED) != 0 && width > 1) {
      for (int place = 0; place < width; place++) {
        for (int i = 0; i < samples; i++) {
          out[start + i * width + place] = bytes[place * samples + i];
        }
      }
    } else if ((flags & BITS_SHUFFLED) != 0 && samples % Byte.SIZE == 0) {
      for (int place = 0; place < width; place++) {
        for (int i = 0; i < samples; i++) {
          int value = 0;
          for (int bit = 0; bit < Byte.SIZE; bit++) {
            value |= (bytes[place * samples + bit * (samples / 8) + i / 8] >> (i % 8) & 1) << bit;
          }
          out[start + i * width + place] = (byte) value;
        }
      }
    }
  }

  /**
   * Blosc's own compression: runs of literal bytes, and matches with earlier ones. Returns their
   * length.
   */
  static int expand(ByteBuffer in, ByteBuffer out) {
    for (int code = in.get() & 31; ; code = in.get() & 0xFF) {
      if (code < 32) {
        for (int i = 0; i <= code; i++) {
          out.put(in.get());
        }
      } else {
        int length = (code >> 5) + 2;
        for (int more = code >> 5 == 7 ? 0xFF : 0; more == 0xFF; length += more) {
          more = in.get() & 0xFF;
        }
        int distance = (code & 31) << 8 | (in.get() & 0xFF);
        if (distance == NEAR) {
          distance += (in.get() & 0xFF) << 8 | (in.get() & 0xFF);
        }
        for (int i = 0; i < length; i++) {
          out.put(out.get(out.position() - distance - 1));
        }
      }
      if (!in.hasRemaining()) {
        return out.position();
      }
    }
  }
}
