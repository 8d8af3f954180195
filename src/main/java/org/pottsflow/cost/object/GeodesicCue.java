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
  private static final float WEIGHT = 1.4f;

  /** Added to the distance, which bounds the advantage of being near a seed. */
  private static final float OFFSET = 2;

  /** The geodesic length of a change of 1 in a posterior. */
  private static final float POSTERIOR_LENGTH = 6;

  /** The geodesic length of a path as long as the image's side. */
  private static final float SIDE_LENGTH = 12;

  static final double SIGMA = 0.8;

  @Override
  public void addTo(float[][] costs, ObjectFit fit, Workers workers) {
    CoarseImage image = fit.image();
    float[][] fields =
        Fields.compute(
            costs.length,
            workers,
            k ->
                Blur.of(Fields.scaled(fit.posteriors()[k], POSTERIOR_LENGTH), image.grid(), SIGMA));

    Geodesics geodesics = new Geodesics(fields, image.grid(), SIDE_LENGTH / image.side(), workers);
    workers.run(
        costs.length,
        k -> {
          workers.checkCancelled();
          Fields.addLogarithms(costs[k], WEIGHT, geodesics.distances(fit.starts()[k]), OFFSET);
        });
  }
}
