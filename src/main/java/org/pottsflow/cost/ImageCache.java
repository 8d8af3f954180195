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
  private record Entry(Object version, Object value) {}

  private final Image image;
  private final Map<List<Object>, Entry> values = new HashMap<>();

  ImageCache(Image image) {
    this.image = image;
  }

  public Image image() {
    return image;
  }

  /** The cache of some of the image's channels. Only the last choice is kept. */
  public ImageCache withChannels(List<Integer> channels) {
    Image chosen = image.withChannels(channels);
    return chosen.equals(image)
        ? this
        : latest(ImageCache.class, "channels", channels, () -> new ImageCache(chosen));
  }

  /**
   * The value of this type and key, computed on first use. {@code compute} may use the cache too.
   *
   * @param key equal to another where the values are equal
   */
  public <T> T get(Class<T> type, Object key, Supplier<T> compute) {
    return latest(type, key, key, compute);
  }

  /** As {@link #get}, but a value of another {@code version} is dropped and computed anew. */
  public <T> T latest(Class<T> type, Object key, Object version, Supplier<T> compute) {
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
