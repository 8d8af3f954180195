package org.pottsflow.io.image.zarr;

import com.google.gson.JsonObject;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.pottsflow.image.InputException;
import org.pottsflow.io.Json;
import org.pottsflow.io.image.decode.FileBytes;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.io.image.decode.SampleType;

/** How the samples of a chunk become its bytes. */
final class ZarrEncoding {
  private static final int MAX_BYTES = 1 << 30;
  private static final Pattern SECOND_TYPE = Pattern.compile("([<>|])([biuf])([1248])");
  private static final Pattern THIRD_TYPE = Pattern.compile("bool|(uint|int|float)(8|16|32|64)");

  private final SampleType type;
  private final long[] chunk;
  private final int[] strides;
  private final ChunkCodec codec;
  private final boolean checksum;
  private final int bytes;

  /** {@code order} lists the axes as they are stored, the slowest first. */
  private ZarrEncoding(
      SampleType type, long[] chunk, int[] order, ChunkCodec codec, boolean checksum) {
    this.type = type;
    this.chunk = chunk;
    this.codec = codec;
    this.checksum = checksum;
    if (Arrays.stream(chunk).asDoubleStream().reduce(type.bits() / 8.0, (a, b) -> a * b)
        > MAX_BYTES) {
      throw ReadErrors.tooLarge("one Zarr chunk may have 1 GB");
    }
    if (!Arrays.equals(
        Arrays.stream(order).sorted().toArray(), IntStream.range(0, chunk.length).toArray())) {
      throw ReadErrors.damaged("the order of its axes is " + Arrays.toString(order));
    }
    strides = new int[chunk.length];
    int samples = 1;
    for (int k = order.length - 1; k >= 0; k--) {
      strides[order[k]] = samples;
      samples *= (int) chunk[order[k]];
    }
    bytes = samples * (type.bits() / Byte.SIZE);
  }

  /** That of an array in Zarr 2. */
  static ZarrEncoding second(JsonObject fields, long[] chunk) {
    String name = ZarrNode.member(fields, "dtype").toString().replace("\"", "");
    Matcher parts = SECOND_TYPE.matcher(name);
    if (!parts.matches()) {
      throw unknownType(name);
    }
    List<JsonObject> filters = Json.objects(fields, "filters");
    if (!filters.isEmpty()) {
      throw ChunkCodec.unknown(Json.string(filters.get(0), "id"));
    }
    boolean fortran = Json.string(fields, "order").equals("F");
    return new ZarrEncoding(
        type(
            parts.group(2),
            Byte.SIZE * Integer.parseInt(parts.group(3)),
            parts.group(1).equals(">")),
        chunk,
        IntStream.range(0, chunk.length).map(k -> fortran ? chunk.length - 1 - k : k).toArray(),
        Json.optional(fields, "compressor")
            .map(codec -> ChunkCodec.named(Json.string(codec.getAsJsonObject(), "id")))
            .orElse(ChunkCodec.NONE),
        false);
  }

  /**
   * That of a chain of codecs in Zarr 3: any transposing, the byte order, one compression, and a
   * checksum.
   */
  static ZarrEncoding third(String name, List<JsonObject> codecs, long[] chunk) {
    Matcher parts = THIRD_TYPE.matcher(name);
    if (!parts.matches()) {
      throw unknownType(name);
    }
    int[] order = IntStream.range(0, chunk.length).toArray();
    boolean bigEndian = false;
    boolean checksum = false;
    ChunkCodec compression = ChunkCodec.NONE;
    for (JsonObject codec : codecs) {
      String kind = Json.string(codec, "name").replaceFirst("^numcodecs\\.", "");
      JsonObject settings = ZarrArray.configuration(codec);
      if (kind.equals("transpose")) {
        int[] before = order;
        order =
            Json.items(ZarrNode.member(settings, "order"))
                .mapToInt(axis -> before[axis.getAsInt()])
                .toArray();
      } else if (kind.equals("bytes")) {
        bigEndian = Json.string(settings, "endian").equals("big");
      } else if (kind.equals("crc32c") && !checksum) {
        checksum = true;
      } else if (compression == ChunkCodec.NONE && !checksum) {
        compression = ChunkCodec.named(kind);
      } else {
        throw ChunkCodec.unknown(kind);
      }
    }
    return new ZarrEncoding(
        type(name, name.equals("bool") ? Byte.SIZE : Integer.parseInt(parts.group(2)), bigEndian),
        chunk,
        order,
        compression,
        checksum);
  }

  private static SampleType type(String kind, int bits, boolean bigEndian) {
    return new SampleType(
        kind.startsWith("f")
            ? SampleType.Encoding.FLOAT
            : kind.startsWith("i") ? SampleType.Encoding.SIGNED : SampleType.Encoding.UNSIGNED,
        bits,
        bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }

  private static InputException unknownType(String name) {
    return ReadErrors.unsupported("Zarr of the type " + name, "save it as integers or floats");
  }

  SampleType type() {
    return type;
  }

  long[] chunk() {
    return chunk.clone();
  }

  /** How many samples apart the neighbours along each axis are. */
  int[] strides() {
    return strides.clone();
  }

  boolean checksum() {
    return checksum;
  }

  /** The size of a decoded chunk. */
  int bytes() {
    return bytes;
  }

  /** The samples that a range of a file holds. */
  @SuppressWarnings("ByteBufferBackingArray") // A file's bytes come in an array of their own.
  ByteBuffer decode(FileBytes file, long offset, long length) {
    // No codec makes its input much longer.
    if (length > 2L * bytes + (1 << 16) || length < (checksum ? Integer.BYTES : 0)) {
      throw ReadErrors.damaged("a chunk of %d bytes is stored in %d".formatted(bytes, length));
    }
    ByteBuffer stored = file.run(open -> open.read(offset, length)).order(ByteOrder.LITTLE_ENDIAN);
    if (checksum) {
      int end = stored.limit() - Integer.BYTES;
      CRC32C sum = new CRC32C();
      sum.update(stored.array(), 0, end);
      if ((int) sum.getValue() != stored.getInt(end)) {
        throw ReadErrors.damaged("the checksum of a chunk is wrong");
      }
      stored.limit(end);
    }
    byte[] samples = new byte[bytes];
    codec.decode(stored, ByteBuffer.wrap(samples));
    return ByteBuffer.wrap(samples).order(type.order());
  }
}
