package org.pottsflow.cost.object;

import java.util.BitSet;
import org.pottsflow.cost.seeds.CoarseImage;
import org.pottsflow.cost.seeds.Probabilities;
import org.pottsflow.filter.Blur;
import org.pottsflow.filter.Fields;
import org.pottsflow.filter.Geodesics;
import org.pottsflow.filter.Superpixels;
import org.pottsflow.filter.ValueScale;
import org.pottsflow.image.Grid;
import org.pottsflow.parallel.Workers;

/**
 * What speaks for a block's being part of the thing in an enclosure, given a guess at that thing.
 * The background is known from what lies outside.
 */
final class ShapeEvidence {

  private final CoarseImage image;
  private final KnownBlocks known;
  private final SuperpixelFeatures regions;
  private final Superpixels superpixels;
  private final int[][] bins;
  private final float[][] kernels;

  private final float[] backgroundWeights;
  private final float[] starts;
  private final float[] barriers;

  ShapeEvidence(CoarseImage image, KnownBlocks known, Workers workers) {
    this.image = image;
    this.known = known;
    regions = new SuperpixelFeatures(image, workers);
    superpixels = regions.superpixels();
    bins = image.bins().locate(image.denoised());
    kernels = regions.kernels(!image.showsColor());

    int size = image.grid().size();
    backgroundWeights = Fields.marking(size, image.grid().border(), ObjectTuning.BORDER_ANCHOR, 0);
    starts = Fields.marking(size, image.grid().border(), 1, Geodesics.UNREACHED);
    known.background().stream()
        .forEach(
            i -> {
              backgroundWeights[i] = known.inside().get(i) ? ObjectTuning.STROKE_ANCHOR : 1;
              starts[i] = 0;
            });
    float[] sources = superpixels.pool(backgroundWeights);
    boolean any = !known.background().isEmpty();
    for (int region = 0; region < sources.length; region++) {
      sources[region] = sources[region] > (any ? 0.5f : 0) ? 0 : Geodesics.UNREACHED;
    }
    barriers = superpixels.spread(regions.barriers(sources, ObjectTuning.IGNORED_CONTRAST));
  }

  /**
   * For each block, how much cheaper the thing's label is than the background. {@code guess} is
   * from 0 to 1.
   */
  float[] advantage(float[] guess, Workers workers) {
    float[] posterior = posterior(guess);
    float[] complement = Fields.filled(guess.length, 1);
    Fields.addScaled(complement, -1, posterior);
    float[] advantage = Fields.logarithms(posterior, ObjectTuning.APPEARANCE, Probabilities.FLOOR);
    Fields.addLogarithms(advantage, -ObjectTuning.APPEARANCE, complement, Probabilities.FLOOR);
    addGeodesic(advantage, posterior, workers);
    addWalk(advantage, new float[][] {posterior, complement}, guess, workers);
    addBarrier(advantage, guess);

    return advantage;
  }

  /** How much contrast parts some blocks from the background, in the median. */
  float barrier(BitSet blocks) {
    float[] sorted = ValueScale.sortedValues(blocks.stream().toArray(), barriers);
    return sorted.length == 0 ? 0 : sorted[sorted.length / 2];
  }

  private float[] posterior(float[] guess) {
    float[] thing = guess.clone();
    known.thing().stream().forEach(i -> thing[i] = ObjectTuning.STROKE_ANCHOR);
    float[] rest = backgroundWeights.clone();
    known.inside().stream().forEach(i -> rest[i] += 1 - guess[i]);
    float[] odds = logLikelihood(thing);
    Fields.addScaled(odds, -1, logLikelihood(rest));
    return Fields.logistic(odds);
  }

  /** How well weighted examples explain each block's values, and its region's features. */
  private float[] logLikelihood(float[] weights) {
    float[] byRegion = Fields.withSum(superpixels.pool(weights), 1);
    float[] density = new float[byRegion.length];
    for (int region = 0; region < density.length; region++) {
      if (byRegion[region] > 0) {
        Fields.addScaled(density, byRegion[region], kernels[region]);
      }
    }
    float[] likelihood =
        superpixels.spread(Fields.logarithms(density, ObjectTuning.LIKELIHOOD, Fields.TINY));
    for (int group = 0; group < bins.length; group++) {
      Fields.addLogarithms(
          likelihood,
          ObjectTuning.LIKELIHOOD,
          image.bins().densityAt(group, bins[group], weights),
          0);
    }
    return likelihood;
  }

  private void addGeodesic(float[] advantage, float[] posterior, Workers workers) {
    Grid grid = image.grid();
    float[][] field = {
      Blur.of(
          Fields.scaled(posterior, ObjectTuning.POSTERIOR_LENGTH),
          grid,
          ObjectTuning.GEODESIC_SIGMA)
    };
    float[] distance =
        new Geodesics(field, grid, ObjectTuning.SIDE_LENGTH / image.side(), workers)
            .distances(starts);
    Fields.addLogarithms(
        advantage,
        ObjectTuning.GEODESIC,
        Fields.scaled(distance, 1 / ObjectTuning.BORDER_DISTANCE),
        1 / ObjectTuning.BORDER_DISTANCE);
  }

  private void addWalk(float[] advantage, float[][] posteriors, float[] guess, Workers workers) {
    float[] ends = new float[guess.length];
    Fields.addProducts(ends, ObjectTuning.GUESS_ANCHOR, guess, known.depth());
    known.thing().stream().forEach(i -> ends[i] = ObjectTuning.STROKE_ANCHOR);
    float[][] anchors = {
      superpixels.pool(ends),
      superpixels.pool(Fields.scaled(backgroundWeights, ObjectTuning.STROKE_ANCHOR))
    };
    float[][] chances = regions.walk(posteriors, anchors, workers);
    float[] odds = Fields.logarithms(chances[0], ObjectTuning.WALK, ObjectTuning.LEAST_CHANCE);
    Fields.addLogarithms(odds, -ObjectTuning.WALK, chances[1], ObjectTuning.LEAST_CHANCE);
    Fields.addScaled(advantage, 1, superpixels.spread(odds));
  }

  private void addBarrier(float[] advantage, float[] guess) {
    float[] weighted = new float[guess.length];
    Fields.addProducts(weighted, 1, barriers, Fields.withSum(guess, 1));
    float usual =
        ObjectTuning.ENCLOSED * ((float) Fields.sum(weighted) + ObjectTuning.IGNORED_CONTRAST / 10);
    Fields.addLogarithms(
        advantage,
        ObjectTuning.ENCLOSED,
        Fields.scaled(barriers, 1 / usual),
        ObjectTuning.LEAST_ENCLOSED);
  }
}
