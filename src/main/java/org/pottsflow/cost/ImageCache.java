package org.pottsflow.cost;

import java.util.List;
import org.pottsflow.image.Image;

/**
 * An image, and what cost sources have computed from it, kept for its next job. One thread at a
 * time may use it.
 */
public final class ImageCache extends Memo {

  private final Image image;

  private final WholeImage whole;

  public ImageCache(Image image) {
    this(image, WholeImage.of(image));
  }

  /** The cache of a tile. */
  public ImageCache(Image image, WholeImage whole) {
    this.image = image;
    this.whole = whole;
  }

  public WholeImage whole() {
    return whole;
  }

  public boolean isTile() {
    return !(whole instanceof WholeImage.InMemory);
  }

  public Image image() {
    return image;
  }

  /** The cache of some of the image's channels. Only the last choice is kept. */
  public ImageCache withChannels(List<Integer> channels) {
    Image chosen = image.withChannels(channels);
    return chosen.equals(image)
        ? this
        : latest(
            ImageCache.class,
            "channels",
            channels,
            () ->
                isTile()
                    ? new ImageCache(chosen, new WholeImage.Chosen(whole, channels))
                    : new ImageCache(chosen));
  }
}
