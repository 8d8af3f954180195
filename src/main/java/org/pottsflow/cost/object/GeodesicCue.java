package org.pottsflow.cost.object;

import org.pottsflow.cost.seeds.CoarseImage;
import org.pottsflow.filter.Blur;
import org.pottsflow.filter.Fields;
import org.pottsflow.filter.Geodesics;
import org.pottsflow.parallel.Workers;

/**
 * The logarithm of the geodesic distance from a label's seeds, across changes in the posteriors.
 */
final class GeodesicCue implements Cue {

  @Override
  public void addTo(float[][] costs, ObjectFit fit, Workers workers) {
    CoarseImage image = fit.image();
    float[][] fields =
        Fields.compute(
            costs.length,
            workers,
            k ->
                Blur.of(
                    Fields.scaled(fit.posteriors()[k], ObjectTuning.POSTERIOR_LENGTH),
                    image.grid(),
                    ObjectTuning.GEODESIC_SIGMA));

    Geodesics geodesics =
        new Geodesics(fields, image.grid(), ObjectTuning.SIDE_LENGTH / image.side(), workers);
    workers.run(
        costs.length,
        k -> {
          workers.checkCancelled();
          Fields.addLogarithms(
              costs[k],
              ObjectTuning.GEODESIC,
              geodesics.distances(fit.starts()[k]),
              ObjectTuning.GEODESIC_OFFSET);
        });
  }
}
