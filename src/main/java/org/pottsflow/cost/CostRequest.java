package org.pottsflow.cost;

import org.pottsflow.image.Image;
import org.pottsflow.image.LabelMap;
import org.pottsflow.parallel.Workers;

/** What a {@link CostSource} builds its costs from. */
public record CostRequest(
    ImageCache cache, LabelMap seeds, CostSettings settings, Workers workers) {
  public Image image() {
    return cache.image();
  }
}
