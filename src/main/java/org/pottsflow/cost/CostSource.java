package org.pottsflow.cost;

import java.util.Optional;
import org.pottsflow.filter.Blocks;
import org.pottsflow.image.Grid;
import org.pottsflow.image.InputException;
import org.pottsflow.parallel.Workers;

/**
 * Where the costs come from. An implementation is an immutable value, and holds all that the
 * commands, the window and project files need to know about it.
 *
 * <p>The labels are those of the job's seeds. {@link CostBuilder} makes every seed a hard
 * constraint, whatever the source.
 */
public interface CostSource {
  /** The word for this kind of source in reports and project files. It never changes. */
  String key();

  /** The name in the window's list of methods. */
  String title();

  /** One sentence that tells a user what it finds. */
  String explanation();

  /** Writes what a report shows and a project stores of this source, beside its key. */
  void describe(ParameterWriter out);

  /** What a user must still do before there is anything to solve; empty once there is. */
  Optional<String> missingStep(int labels, int seededLabels);

  /** The most memory that building and reading one problem takes, beyond the images. */
  long bytesNeeded(Grid grid, int channels, int labels);

  /** The memory of the images that the source itself holds. */
  default long bytesHeld() {
    return 0;
  }

  /**
   * The costs on the image's grid, without biases and constraints.
   *
   * @throws InputException if fewer than two labels take part, or the source does not fit the image
   */
  Costs build(CostRequest request);

  /** About the same costs as {@link #build} gives, on the coarse grid of {@code blocks}. */
  default Costs preview(CostRequest request, Blocks blocks) {
    return build(request).sampled(blocks);
  }

  /**
   * Fills the cache with what a preview needs beside seeds, so that the first stroke does not wait.
   */
  default void prepare(ImageCache cache, Workers workers) {}

  /** Goes on to what only {@link #build} needs. If it is cancelled, what is done stays. */
  default void complete(ImageCache cache, Workers workers) {}

  /**
   * The source that labels other images as this one labels the examples.
   *
   * @throws InputException if there is none
   */
  CostSource forOtherImages(Examples examples);

  /**
   * What it needs to give an image's costs tile by tile, if it can. The request is for any small
   * tile.
   */
  default Optional<TileNeeds> tileNeeds(CostRequest request) {
    return Optional.empty();
  }

  /**
   * Whether strokes on other images change the costs. A job that has some then uses {@link
   * #forOtherImages}.
   */
  default boolean learnsFromExamples() {
    return false;
  }

  /** Whether its strokes mark single things, and so say nothing of other places. */
  default boolean marksSingleThings() {
    return false;
  }

  /** Whether the image's values matter to the costs, and so the choice of channels. */
  default boolean readsImage() {
    return true;
  }

  /** The name of the model that reads seeds for this source, if it uses one. */
  default Optional<String> modelName() {
    return Optional.empty();
  }

  /** The hint for a user who has {@code ready} of the two labels that a problem needs. */
  static Optional<String> stepTowardsTwo(int ready, String first, String second) {
    return ready >= 2 ? Optional.empty() : Optional.of(ready == 0 ? first : second);
  }
}
