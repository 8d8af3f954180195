package org.pottsflow.cost.seeds;

import java.util.Optional;
import org.pottsflow.cost.BlockSeeds;
import org.pottsflow.cost.CostRequest;
import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.Costs;
import org.pottsflow.cost.ImageCache;
import org.pottsflow.cost.ParameterWriter;
import org.pottsflow.filter.Blocks;
import org.pottsflow.image.Grid;
import org.pottsflow.parallel.Workers;

/**
 * A source that learns the costs from the job's own seeds. A label without seeds takes no part.
 *
 * <p>A model works on a {@link CoarseImage} and gives each label a cost in each block. This
 * interface does the rest: previews, caching, and the way back to full resolution.
 */
public interface SeedModel extends CostSource {
  String KEY = "seeds";

  /** A model that is ready for any seeds on one coarse image. */
  interface Prepared {
    /** The boundary weight between blocks, away from edges, where μ is 1. */
    float smoothness();

    /** Each seeded label's cost in each block. */
    float[][] costs(BlockSeeds seeds, Workers workers);
  }

  /** The word for this model in {@code --model}, reports and project files. It never changes. */
  String name();

  /** The most blocks that the model works on. */
  int workingSize(Grid grid);

  /** The most fields of that size that the model itself holds at a time. */
  int workingFields(int channels, int labels);

  /**
   * Does all that needs no seeds.
   *
   * @param unit the edge of a block at the working size, in blocks of {@code image}; it is below 1
   *     in a preview, whose blocks are larger
   */
  Prepared prepare(CoarseImage image, double unit, Workers workers);

  /** This model in place of another one. A source that is no model stays as it is. */
  default CostSource replacing(CostSource source) {
    return source instanceof SeedModel ? this : source;
  }

  @Override
  default void prepare(ImageCache cache, Workers workers) {
    StrokeReader.forPreview(this, cache, workers);
    StrokeReader.forResult(this, cache, workers);
  }

  @Override
  default String key() {
    return KEY;
  }

  @Override
  default Optional<String> modelName() {
    return Optional.of(name());
  }

  @Override
  default void describe(ParameterWriter out) {}

  @Override
  default Optional<String> missingStep(int labels, int seededLabels) {
    return CostSource.stepTowardsTwo(
        seededLabels,
        "Paint a stroke on something that you want to segment",
        "Choose a second label and paint it on something else, such as the background");
  }

  @Override
  default long bytesNeeded(Grid grid, int channels, int labels) {
    return CoarseCosts.bytesNeeded(
        Math.min(grid.size(), workingSize(grid)),
        channels,
        labels,
        workingFields(channels, labels));
  }

  @Override
  default Costs build(CostRequest request) {
    return StrokeReader.forResult(this, request.cache(), request.workers())
        .read(request.seeds(), request.workers())
        .atFullResolution(request.settings());
  }

  @Override
  default Costs preview(CostRequest request, Blocks blocks) {
    return StrokeReader.forPreview(this, request.cache(), request.workers())
        .read(request.seeds(), request.workers())
        .atWorkingResolution(request.settings());
  }
}
