package org.pottsflow.cost;

import java.util.List;
import org.pottsflow.image.Image;

/**
 * An image, and what cost sources have computed from it, kept for its next job. One thread at a
 * time may use it.
 */
public final class ImageCache extends Memo {

  private final Image image;

  public ImageCache(Image image) {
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
}
