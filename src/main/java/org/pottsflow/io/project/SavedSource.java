package org.pottsflow.io.project;

import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cost.CostSource;
import org.pottsflow.image.LabelMap;

/** A {@link CostSource} with a link in place of any image that it holds. */
public sealed interface SavedSource {
  record Strokes() implements SavedSource {}

  record Clusters() implements SavedSource {}

  record Colors(Map<Integer, Integer> rgbById) implements SavedSource {
    public Colors {
      rgbById = Map.copyOf(rgbById);
    }
  }

  record Stack(ImageLink planes, boolean probabilities) implements SavedSource {}

  record Example(ImageLink image, LabelMap seeds) implements SavedSource {}

  /**
   * The saved form of a source.
   *
   * @param file where the stack or the example image came from; other sources ignore it
   */
  static SavedSource of(CostSource source, @Nullable ImageLink file) {
    if (source instanceof CostSource.Strokes) {
      return new Strokes();
    }
    if (source instanceof CostSource.Clusters) {
      return new Clusters();
    }
    if (source instanceof CostSource.Colors colors) {
      return new Colors(colors.rgbById());
    }
    if (file == null) {
      throw new IllegalArgumentException("costs from a file cannot be saved without its link");
    }
    if (source instanceof CostSource.Stack stack) {
      return new Stack(file, stack.probabilities());
    }
    return new Example(file, ((CostSource.Example) source).seeds());
  }

  /** The file that the costs come from, if any. */
  default Optional<ImageLink> file() {
    if (this instanceof Stack stack) {
      return Optional.of(stack.planes());
    }
    return this instanceof Example example ? Optional.of(example.image()) : Optional.empty();
  }

  /** The same source, relinked. A source without a file stays as it is. */
  default SavedSource withFile(ImageLink file) {
    if (this instanceof Stack stack) {
      return new Stack(file, stack.probabilities());
    }
    return this instanceof Example example ? new Example(file, example.seeds()) : this;
  }
}
