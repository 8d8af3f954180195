package org.pottsflow.io.image.zarr;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Heap;
import org.pottsflow.io.Json;
import org.pottsflow.io.image.decode.FileBytes;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.io.image.decode.SampleType;

/** An array in chunks. A chunk without a file holds the fill value. */
final class ZarrArray {
  /** Takes the samples from a position on, along one axis. */
  interface Rows {
    void put(long[] position, double[] values, int count);
  }

  private static final int MOST_AXES = 32;
  private static final int MOST_FILES_SAMPLED = 256;
  private static final long MOST_BYTES_SAMPLED = 1L << 28;

  private final Path folder;
  private final long[] shape;
  private final ZarrEncoding encoding;
  private final double fill;

  /** The size of what one file holds: a chunk, or a shard of several. */
  private final long[] fileShape;

  private final String keyStart;
  private final String separator;
  private final @Nullable ZarrShards shards;

  ZarrArray(ZarrNode node) {
    folder = node.folder();
    JsonObject fields = node.fields();
    shape = sizes(ZarrNode.member(fields, "shape"));
    if (node.version() == 2) {
      fileShape = sizes(ZarrNode.member(fields, "chunks"));
      encoding = ZarrEncoding.second(fields, fileShape);
      keyStart = "";
      separator =
          Json.optional(fields, "dimension_separator").map(JsonElement::getAsString).orElse(".");
      shards = null;
    } else {
      fileShape =
          sizes(ZarrNode.member(configuration(Json.object(fields, "chunk_grid")), "chunk_shape"));
      JsonObject keys = Json.object(fields, "chunk_key_encoding");
      boolean plain = Json.string(keys, "name").equals("v2");
      separator =
          Json.optional(configuration(keys), "separator")
              .map(JsonElement::getAsString)
              .orElse(plain ? "." : "/");
      keyStart = plain ? "" : "c" + separator;
      List<JsonObject> codecs = Json.objects(fields, "codecs");
      JsonObject outer = codecs.get(0);
      boolean sharded = codecs.size() == 1 && Json.string(outer, "name").equals("sharding_indexed");
      encoding =
          ZarrEncoding.third(
              ZarrNode.member(fields, "data_type").toString().replace("\"", ""),
              sharded ? Json.objects(configuration(outer), "codecs") : codecs,
              sharded ? sizes(ZarrNode.member(configuration(outer), "chunk_shape")) : fileShape);
      shards = sharded ? new ZarrShards(configuration(outer), fileShape, encoding.chunk()) : null;
    }
    if (fileShape.length != shape.length || !separator.matches("[./]")) {
      throw ReadErrors.damaged("its chunks do not fit its shape, or have no valid names");
    }
    fill =
        Json.optional(fields, "fill_value")
            .map(value -> fillValue(value.getAsString()))
            .orElse(0.0);
  }

  static JsonObject configuration(JsonObject extension) {
    return Json.object(extension, "configuration");
  }

  private static long[] sizes(JsonElement list) {
    double[] sizes = Json.items(list).mapToDouble(JsonElement::getAsDouble).toArray();
    if (sizes.length > MOST_AXES
        || !Arrays.stream(sizes)
            .allMatch(size -> size >= 1 && size < 1e18 && size == Math.rint(size))) {
      throw ReadErrors.damaged("it describes an array or a chunk of the shape " + list);
    }
    return Arrays.stream(sizes).mapToLong(size -> (long) size).toArray();
  }

  private double fillValue(String text) {
    return text.startsWith("0x")
        ? type().value(Long.parseUnsignedLong(text.substring(2), 16))
        : Double.parseDouble(text.replace("true", "1").replace("false", "0"));
  }

  long[] shape() {
    return shape.clone();
  }

  SampleType type() {
    return encoding.type();
  }

  /** Sends the samples from {@code first} to before {@code end}, in rows along an axis. */
  void read(long[] first, long[] end, int along, Rows rows) {
    long[] chunk = encoding.chunk();
    Heap.require(3L * encoding.bytes(), "one of its chunks");
    forEach(
        each(k -> first[k] / chunk[k]),
        each(k -> (end[k] - 1) / chunk[k] + 1),
        index -> {
          long[] corner = each(k -> index[k] * chunk[k]);
          send(
              samples(corner),
              corner,
              each(k -> Math.max(first[k], corner[k])),
              each(k -> Math.min(end[k], corner[k] + chunk[k])),
              along,
              rows);
        });
  }

  private void send(
      @Nullable ByteBuffer samples, long[] corner, long[] first, long[] end, int along, Rows rows) {
    double[] values = new double[(int) (end[along] - first[along])];
    int[] strides = encoding.strides();
    SampleType type = type();
    forEach(
        first,
        each(k -> k == along ? first[k] + 1 : end[k]),
        at -> {
          if (samples == null) {
            Arrays.fill(values, fill);
          } else {
            int start = 0;
            for (int k = 0; k < at.length; k++) {
              start += (int) (at[k] - corner[k]) * strides[k];
            }
            for (int i = 0; i < values.length; i++) {
              values[i] = type.value(type.raw(samples, start + i * strides[along]));
            }
          }
          rows.put(at, values, values.length);
        });
  }

  /** The chunk with this first sample, or null where there is none. */
  private @Nullable ByteBuffer samples(long[] corner) {
    Path file = fileOf(each(k -> corner[k] / fileShape[k]));
    // A file that cannot be looked at is not known to be absent, and fails below.
    if (Files.notExists(file, LinkOption.NOFOLLOW_LINKS)) {
      return null;
    }
    return FileBytes.open(
            file,
            bytes ->
                (shards == null
                        ? Optional.of(new ZarrShards.Range(0, bytes.size()))
                        : shards.find(bytes, corner))
                    .map(range -> encoding.decode(bytes, range.offset(), range.length())))
        .orElse(null);
  }

  private Path fileOf(long[] index) {
    return folder.resolve(
        keyStart
            + Arrays.stream(index).mapToObj(Long::toString).collect(Collectors.joining(separator)));
  }

  /** All the files of a small array, and of a large one some that are spread over it. */
  List<Path> someFiles() {
    long[] counts = each(k -> (shape[k] - 1) / fileShape[k] + 1);
    double all = Arrays.stream(counts).asDoubleStream().reduce(1, (a, b) -> a * b);
    List<Path> files = new ArrayList<>();
    long bytes = 0;
    for (int k = 0; k < Math.min(all, MOST_FILES_SAMPLED) && bytes < MOST_BYTES_SAMPLED; k++) {
      // Multiples of the golden ratio fall in step with no axis.
      long rest = all <= MOST_FILES_SAMPLED ? k : (long) (k * 0.6180339887498949 % 1 * all);
      long[] index = new long[counts.length];
      for (int axis = counts.length - 1; axis >= 0; rest /= counts[axis--]) {
        index[axis] = rest % counts[axis];
      }
      Path file = fileOf(index);
      if (Files.isRegularFile(file)) {
        files.add(file);
        bytes += new FileBytes(file).size();
      }
    }
    return files;
  }

  private long[] each(IntToLongFunction value) {
    return IntStream.range(0, shape.length).mapToLong(value).toArray();
  }

  /** Visits every position from {@code first} to before {@code end}, with the last axis fastest. */
  private static void forEach(long[] first, long[] end, Consumer<long[]> visit) {
    long[] at = first.clone();
    for (int axis = 0; axis >= 0; ) {
      visit.accept(at);
      for (axis = at.length - 1; axis >= 0 && ++at[axis] == end[axis]; axis--) {
        at[axis] = first[axis];
      }
    }
  }
}
