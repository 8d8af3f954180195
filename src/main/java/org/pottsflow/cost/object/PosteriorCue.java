package org.pottsflow.cost.object;

import org.pottsflow.filter.Fields;
import org.pottsflow.parallel.Workers;

/** −log of the probability that a block's appearance gives to a label. */
final class PosteriorCue implements Cue {
  private static final float WEIGHT = 0.3f;

  /** Added to the probability, which bounds the cost. */
  private static final float OFFSET = 0.02f;

  @Override
  public int margin() {
    return 0;
  }

  @Override
  public void addTo(float[][] costs, ObjectFit fit, Workers workers) {
    workers.run(
        costs.length, k -> Fields.addLogarithms(costs[k], -WEIGHT, fit.posteriors()[k], OFFSET));
  }
}
