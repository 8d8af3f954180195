package org.pottsflow.cost.object;

import org.pottsflow.filter.Fields;
import org.pottsflow.parallel.Workers;

/** −log of the chance that a random walk over superpixels ends in a label's seeds. */
final class RandomWalkerCue implements Cue {

  @Override
  public void addTo(float[][] costs, ObjectFit fit, Workers workers) {
    SuperpixelFeatures regions = fit.regions();
    float[][] chances = regions.walk(fit.posteriors(), fit.anchors(), workers);
    for (int label = 0; label < costs.length; label++) {
      float[] byRegion =
          Fields.logarithms(chances[label], -ObjectTuning.WALK, ObjectTuning.LEAST_CHANCE);
      Fields.addScaled(costs[label], 1, regions.superpixels().spread(byRegion));
    }
  }
}
