package org.pottsflow.cost.seeds;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pottsflow.filter.Fields;

/**
 * What a model gives for the blocks of a {@link CoarseImage}.
 *
 * @param costs for each seeded label, its cost in each block
 * @param smoothness in each block, the boundary weight away from edges where μ is 1
 * @param rimFactors in each block, what the rims that the model sees multiply that by; null for 1
 * @param tooCoarse whether the marked structures are too thin for blocks of this size
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record BlockCosts(
    List<float[]> costs, float[] smoothness, float @Nullable [] rimFactors, boolean tooCoarse) {
  /** Costs with one smoothness everywhere, on blocks that are fine enough. */
  public static BlockCosts uniform(float[][] costs, float smoothness) {
    return new BlockCosts(List.of(costs), Fields.filled(costs[0].length, smoothness), null, false);
  }
}
