package org.pottsflow.cost;

import java.util.Map;
import org.pottsflow.image.LabelMap;

/** Receives the parameters of a {@link CostSource}, by the names that files give them. */
public interface ParameterWriter {
  void flag(String name, boolean value);

  /** Colours as 0xRRGGBB, by label id. */
  void colors(String name, Map<Integer, Integer> rgbById);

  void seeds(String name, LabelMap seeds);

  /** The file that the source's image came from. A source has at most one. */
  void file(String name);
}
