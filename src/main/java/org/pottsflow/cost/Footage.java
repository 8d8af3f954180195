package org.pottsflow.cost;

import java.util.function.IntFunction;
import org.pottsflow.image.Image;

/**
 * The time points of one file or region, of which a still image has one. They are read on demand.
 *
 * @param key equal for the same pixels
 * @param memo what has been measured on them, whatever the strokes
 */
public record Footage(Object key, IntFunction<Image> frames, Memo memo) {
  public Footage(Object key, IntFunction<Image> frames) {
    this(key, frames, new Memo());
  }
}
