package org.pottsflow.cost.seeds;

import java.util.Optional;
import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.ParameterWriter;

/** A source that learns the costs from the job's own seeds. A label without seeds takes no part. */
public interface SeedModel extends CostSource {
  String KEY = "seeds";

  /** The word for this model in {@code --model}, reports and project files. It never changes. */
  String name();

  /** This model in place of another one. A source that is no model stays as it is. */
  default CostSource replacing(CostSource source) {
    return source instanceof SeedModel ? this : source;
  }

  @Override
  default boolean marksSingleThings() {
    return !learnsFromExamples();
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
}
