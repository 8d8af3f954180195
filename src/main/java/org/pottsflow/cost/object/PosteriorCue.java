package org.pottsflow.cost.object;

import org.pottsflow.cost.seeds.Probabilities;
import org.pottsflow.filter.Fields;
import org.pottsflow.parallel.Workers;

/** −log of the probability that a block's appearance gives to a label. */
record PosteriorCue(float weight) implements Cue {

  @Override
  public void addTo(float[][] costs, ObjectFit fit, Workers workers) {
    workers.run(
        costs.length,
        k -> Fields.addLogarithms(costs[k], -weight, fit.posteriors()[k], Probabilities.FLOOR));
  }
}
