package org.pottsflow.cost.object;

import org.pottsflow.cost.seeds.Probabilities;
import org.pottsflow.filter.Fields;
import org.pottsflow.parallel.Workers;

/** −log of a label's share in how near the network puts a superpixel to the seeded ones. */
final class EmbeddingCue implements Cue {
  @Override
  public void addTo(float[][] costs, ObjectFit fit, Workers workers) {
    float[][] shares = fit.embeddedShares();
    for (int label = 0; label < shares.length; label++) {
      float[] byRegion =
          Fields.logarithms(shares[label], -ObjectTuning.EMBEDDING, Probabilities.FLOOR);
      Fields.addScaled(costs[label], 1, fit.regions().superpixels().spread(byRegion));
    }
  }
}
