package org.pottsflow.io.image.zarr;

import com.google.gson.JsonObject;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.io.Json;
import org.pottsflow.io.image.decode.FileBytes;
import org.pottsflow.io.image.decode.ReadErrors;

/** Finds a chunk in a file that holds several, by the index at its start or its end. */
final class ZarrShards {
  /** Where a chunk's bytes lie. */
  record Range(long offset, long length) {}

  private static final int ENTRY_BYTES = 2 * Long.BYTES;
  private static final int MOST_CHUNKS = 1 << 24;

  private final long[] shard;
  private final long[] chunk;
  private final boolean atStart;
  private final ZarrEncoding indexEncoding;
  private final int indexBytes;
  private @Nullable Path indexed;
  private ByteBuffer index = ByteBuffer.allocate(0);

  ZarrShards(JsonObject configuration, long[] shard, long[] chunk) {
    this.shard = shard;
    this.chunk = chunk;
    if (shard.length != chunk.length
        || IntStream.range(0, shard.length).anyMatch(k -> shard[k] % chunk[k] != 0)) {
      throw ReadErrors.damaged("its chunks do not divide its shards");
    }
    double count =
        IntStream.range(0, shard.length)
            .mapToDouble(k -> (double) shard[k] / chunk[k])
            .reduce(1, (a, b) -> a * b);
    if (count > MOST_CHUNKS) {
      throw ReadErrors.tooLarge("a shard may have " + MOST_CHUNKS + " chunks");
    }
    atStart = Json.string(configuration, "index_location").equals("start");
    indexEncoding =
        ZarrEncoding.third(
            "uint64", Json.objects(configuration, "index_codecs"), new long[] {2 * (long) count});
    indexBytes = ENTRY_BYTES * (int) count + (indexEncoding.checksum() ? Integer.BYTES : 0);
  }

  /** The chunk with this first sample, unless it was never written. */
  Optional<Range> find(FileBytes file, long[] corner) {
    if (!file.path().equals(indexed)) {
      index = indexEncoding.decode(file, atStart ? 0 : file.size() - indexBytes, indexBytes);
      indexed = file.path();
    }
    long entry = 0;
    for (int k = 0; k < shard.length; k++) {
      entry = entry * (shard[k] / chunk[k]) + corner[k] % shard[k] / chunk[k];
    }
    Range range =
        new Range(
            index.getLong(ENTRY_BYTES * (int) entry),
            index.getLong(ENTRY_BYTES * (int) entry + Long.BYTES));
    return range.offset == -1 && range.length == -1 ? Optional.empty() : Optional.of(range);
  }
}
