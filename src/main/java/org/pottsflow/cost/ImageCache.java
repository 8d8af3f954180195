package org.pottsflow.cost;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.pottsflow.image.Image;

/**
 * An image, and what cost sources have computed from it, kept for its next job. One thread at a
 * time may use it.
 */
public final class ImageCache {
  private final Image image;
  private final Map<List<Object>, Object> values = new HashMap<>();

  ImageCache(Image image) {
    this.image = image;
  }

  public Image image() {
    return image;
  }

  /**
   * The value of this type and key, computed on first use. {@code compute} may use the cache too.
   *
   * @param key equal to another where the values are equal
   */
  public <T> T get(Class<T> type, Object key, Supplier<T> compute) {
    List<Object> entry = List.of(type, key);
    Object value = values.get(entry);
    if (value == null) {
      value = compute.get();
      values.put(entry, value);
    }
    return type.cast(value);
  }
}
