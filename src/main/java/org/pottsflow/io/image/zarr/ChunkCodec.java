package org.pottsflow.io.image.zarr;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import org.pottsflow.image.InputException;
import org.pottsflow.io.image.decode.ReadErrors;

/** The compressions of Zarr's chunks, and of the blocks within Blosc. */
@SuppressWarnings("ByteBufferBackingArray") // Its buffers wrap whole arrays.
enum ChunkCodec {
  NONE,
  ZLIB,
  GZIP,
  ZSTD,
  /** A block after its length. */
  LZ4,
  BLOSC,
  LZ4_BLOCK,
  SNAPPY,
  BLOSC_LZ;

  static ChunkCodec named(String name) {
    return Stream.of(ZLIB, GZIP, ZSTD, LZ4, BLOSC)
        .filter(codec -> codec.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(() -> unknown(name));
  }

  static InputException unknown(String name) {
    return ReadErrors.unsupported(
        "Zarr with the codec '" + name + "'", "save it with Blosc, Zstandard or gzip");
  }

  /** Fills what remains of a buffer from what remains of another. Both are on whole arrays. */
  void decode(ByteBuffer in, ByteBuffer out) {
    int filled;
    try {
      filled =
          switch (this) {
            case NONE -> in.remaining() == out.remaining() ? read(stream(in), out) : -1;
            case ZLIB -> read(new InflaterInputStream(stream(in)), out);
            case GZIP -> read(new GZIPInputStream(stream(in)), out);
            case ZSTD -> unpack(new ZstdDecompressor(), in, out);
            case LZ4 ->
                unpack(new Lz4Decompressor(), in.position(in.position() + Integer.BYTES), out);
            case BLOSC -> Blosc.decode(in, out);
            case LZ4_BLOCK -> unpack(new Lz4Decompressor(), in, out);
            case SNAPPY -> unpack(new SnappyDecompressor(), in, out);
            case BLOSC_LZ -> Blosc.expand(in, out.slice());
          };
    } catch (InputException refusal) {
      throw refusal;
    } catch (IOException | RuntimeException fault) {
      // The libraries report bad data with any type of exception.
      throw ReadErrors.damaged("a chunk cannot be decompressed");
    }
    if (filled != out.remaining()) {
      throw ReadErrors.damaged("a chunk does not have the size that its array states");
    }
  }

  private static InputStream stream(ByteBuffer in) {
    return new ByteArrayInputStream(in.array(), in.position(), in.remaining());
  }

  private static int read(InputStream source, ByteBuffer out) throws IOException {
    try (source) {
      // The checksum is at the very end.
      return source.readNBytes(out.array(), out.position(), out.remaining())
          + (source.read() < 0 ? 0 : 1);
    }
  }

  private static int unpack(Decompressor codec, ByteBuffer in, ByteBuffer out) {
    return codec.decompress(
        in.array(), in.position(), in.remaining(), out.array(), out.position(), out.remaining());
  }
}
