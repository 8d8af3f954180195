package org.pottsflow.cost;

import java.util.Map;
import org.pottsflow.image.Image;
import org.pottsflow.image.LabelMap;

/** Gives back what a {@link CostSource} wrote to a {@link ParameterWriter}. */
public interface ParameterReader {
  /** The name of the project's seed model. */
  String modelName();

  boolean flag(String name);

  Map<Integer, Integer> colors(String name);

  LabelMap seeds(String name);

  /** The source's file, as one plane for each label. */
  Image planes(String name);

  /** The source's file, as the image that {@code seeds} were painted on. */
  Image image(String name, LabelMap seeds);
}
