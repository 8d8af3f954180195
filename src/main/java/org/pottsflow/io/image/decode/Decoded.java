package org.pottsflow.io.image.decode;

import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/**
 * The last few things that were costly to decode, by number. They give way when the memory is
 * needed. One thread at a time may use it.
 */
public final class Decoded<T> {
  private final int capacity;
  private final Map<Integer, SoftReference<T>> kept = new LinkedHashMap<>();

  public Decoded(int capacity) {
    this.capacity = capacity;
  }

  public T get(int number, Supplier<T> decode) {
    SoftReference<T> earlier = kept.remove(number);
    T value = earlier == null ? null : earlier.get();
    if (kept.size() == capacity) {
      kept.remove(kept.keySet().iterator().next());
    }
    value = value == null ? decode.get() : value;
    kept.put(number, new SoftReference<>(value));
    return value;
  }
}
