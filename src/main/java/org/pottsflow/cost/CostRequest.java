package org.pottsflow.cost;

import org.pottsflow.image.Image;
import org.pottsflow.image.LabelMap;
import org.pottsflow.parallel.Workers;

/**
 * What a {@link CostSource} builds its costs from.
 *
 * @param allChannels the image with all its channels
 */
public record CostRequest(
    ImageCache allChannels, LabelMap seeds, CostSettings settings, Workers workers) {

  public CostRequest withSeeds(LabelMap value) {
    return new CostRequest(allChannels, value, settings, workers);
  }

  /** The cache of the channels that the settings choose. */
  public ImageCache cache() {
    return allChannels.withChannels(settings.channels());
  }

  /** The channels that the settings choose. */
  public Image image() {
    return cache().image();
  }
}
