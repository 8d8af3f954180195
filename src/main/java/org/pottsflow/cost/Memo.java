package org.pottsflow.cost;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * Computed values, kept by their type and a key. Threads may share it; two of them may then compute
 * the same value.
 */
public class Memo {
  private record Entry(Object version, Object value) {}

  private final Map<List<Object>, Entry> values = new ConcurrentHashMap<>();

  /**
   * The value of this type and key, computed on first use. {@code compute} may use this memo too.
   *
   * @param key equal to another where the values are equal
   */
  public final <T> T get(Class<T> type, Object key, Supplier<T> compute) {
    return latest(type, key, key, compute);
  }

  /** As {@link #get}, but a value of another {@code version} is dropped and computed anew. */
  public final <T> T latest(Class<T> type, Object key, Object version, Supplier<T> compute) {
    List<Object> slot = List.of(type, key);
    Entry entry = values.get(slot);
    if (entry == null || !entry.version.equals(version)) {
      values.remove(slot);
      entry = new Entry(version, compute.get());
      values.put(slot, entry);
    }
    return type.cast(entry.value);
  }
}
