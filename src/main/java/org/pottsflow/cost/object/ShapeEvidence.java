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
  // The weights of the cues, which are all log odds. Without colour, values say less and place has
  // to say more.
  private static final float APPEARANCE = 1.2f;
  private static final float GEODESIC = 1;
  private static final float WALK = 0.7f;
  private static final float BARRIER = 0.7f;
  private static final float DEPTH_WITHOUT_COLOR = 0.5f;

  // The parts of the appearance's log odds.
  private static final float HISTOGRAM = 0.7f;
  private static final float SIMILARITY = 0.5f;
  private static final float KERNEL_CORE = 0.05f;

  // How much a block is an example of the background, beside 1 outside: where the guess leaves it
  // out, and where the enclosure reaches the image's border.
  private static final float LEFT_OUT = 0.5f;
  private static final float AT_BORDER = 0.1f;

  /** A stroke is thin, so each of its blocks counts as this many examples. */
  private static final float STROKE = 5;

  // Geodesic lengths: of a change of 1 in the posterior, of the image's side, and of the way at
  // which the cue is neutral.
  private static final float POSTERIOR_LENGTH = 8;
  private static final float SIDE_LENGTH = 6;
  private static final float NEUTRAL_LENGTH = 6;

  // How strongly a random walk ends in a known block, and in one of the guess.
  private static final float KNOWN_ANCHOR = 10;
  private static final float GUESS_ANCHOR = 0.03f;
  private static final float LEAST_CHANCE = 0.1f;

  /** Contrast below this share of the mean is no barrier, so that noise does not add up. */
  private static final float IGNORED_CONTRAST = 0.5f;

  // Barriers are judged against the guess's mean one.
  private static final float LEAST_BARRIER = 0.2f;
  private static final float NEUTRAL_BARRIER = 0.7f;

  private final CoarseImage image;
  private final KnownBlocks known;
  private final SuperpixelFeatures regions;
  private final Superpixels superpixels;
  private final int[][] bins;
  private final float[][] kernels;
  private final float depthWeight;
  private final float[] backgroundWeights;
  private final float[] starts;
  private final float[] barriers;

  ShapeEvidence(CoarseImage image, KnownBlocks known, Workers workers) {
    this.image = image;
    this.known = known;
    regions = new SuperpixelFeatures(image, workers);
    superpixels = regions.superpixels();
    bins = image.bins().locate(image.denoised());
    kernels = regions.kernels(KERNEL_CORE, !image.showsColor());
    depthWeight = image.showsColor() ? 0 : DEPTH_WITHOUT_COLOR;
    int size = image.grid().size();
    backgroundWeights = Fields.marking(size, image.grid().border(), AT_BORDER, 0);
    starts = Fields.marking(size, image.grid().border(), 1, Geodesics.UNREACHED);
    known.background().stream()
        .forEach(
            i -> {
              backgroundWeights[i] = known.inside().get(i) ? STROKE : 1;
              starts[i] = 0;
            });
    float[] sources = superpixels.pool(backgroundWeights);
    boolean any = !known.background().isEmpty();
    for (int region = 0; region < sources.length; region++) {
      sources[region] = sources[region] > (any ? 0.5f : 0) ? 0 : Geodesics.UNREACHED;
    }
    barriers = superpixels.spread(regions.barriers(sources, IGNORED_CONTRAST));
  }

  /**
   * For each block, how much cheaper the thing's label is than the background. {@code guess} is
   * from 0 to 1.
   */
  float[] advantage(float[] guess, Workers workers) {
    float[] posterior = posterior(guess);
    float[] complement = Fields.filled(guess.length, 1);
    Fields.addScaled(complement, -1, posterior);
    float[] advantage = Fields.logarithms(posterior, APPEARANCE, Probabilities.FLOOR);
    Fields.addLogarithms(advantage, -APPEARANCE, complement, Probabilities.FLOOR);
    addGeodesic(advantage, posterior, workers);
    addWalk(advantage, new float[][] {posterior, complement}, guess, workers);
    addBarrier(advantage, guess);
    for (int i = 0; i < advantage.length; i++) {
      advantage[i] += depthWeight * Math.min(1, 4 * known.depth()[i] - 1);
    }
    return advantage;
  }

  /** How much contrast parts some blocks from the background, in the median. */
  float barrier(BitSet blocks) {
    float[] sorted = ValueScale.sortedValues(blocks.stream().toArray(), barriers);
    return sorted.length == 0 ? 0 : sorted[sorted.length / 2];
  }

  private float[] posterior(float[] guess) {
    float[] thing = guess.clone();
    known.thing().stream().forEach(i -> thing[i] = STROKE);
    float[] rest = backgroundWeights.clone();
    known.inside().stream().forEach(i -> rest[i] += LEFT_OUT * (1 - guess[i]));
    float[] odds = logLikelihood(thing);
    Fields.addScaled(odds, -1, logLikelihood(rest));
    for (int i = 0; i < odds.length; i++) {
      odds[i] = (float) (1 / (1 + Math.exp(-odds[i])));
    }
    return odds;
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
    float[] likelihood = superpixels.spread(Fields.logarithms(density, SIMILARITY, Fields.TINY));
    for (int group = 0; group < bins.length; group++) {
      Fields.addLogarithms(
          likelihood, HISTOGRAM, image.bins().densityAt(group, bins[group], weights), 0);
    }
    return likelihood;
  }

  private void addGeodesic(float[] advantage, float[] posterior, Workers workers) {
    Grid grid = image.grid();
    float[][] field = {
      Blur.of(Fields.scaled(posterior, POSTERIOR_LENGTH), grid, GeodesicCue.SIGMA)
    };
    float[] distance =
        new Geodesics(field, grid, SIDE_LENGTH / image.side(), workers).distances(starts);
    Fields.addLogarithms(
        advantage, GEODESIC, Fields.scaled(distance, 1 / NEUTRAL_LENGTH), 1 / NEUTRAL_LENGTH);
  }

  private void addWalk(float[] advantage, float[][] posteriors, float[] guess, Workers workers) {
    float[] ends = new float[guess.length];
    Fields.addProducts(ends, GUESS_ANCHOR, guess, known.depth());
    known.thing().stream().forEach(i -> ends[i] = KNOWN_ANCHOR);
    float[][] anchors = {
      superpixels.pool(ends), superpixels.pool(Fields.scaled(backgroundWeights, KNOWN_ANCHOR))
    };
    float[][] chances = regions.walk(posteriors, anchors, workers);
    float[] odds = Fields.logarithms(chances[0], WALK, LEAST_CHANCE);
    Fields.addLogarithms(odds, -WALK, chances[1], LEAST_CHANCE);
    Fields.addScaled(advantage, 1, superpixels.spread(odds));
  }

  private void addBarrier(float[] advantage, float[] guess) {
    float[] weighted = new float[guess.length];
    Fields.addProducts(weighted, 1, barriers, Fields.withSum(guess, 1));
    float usual = (float) Fields.sum(weighted) + IGNORED_CONTRAST / 10;
    Fields.addLogarithms(
        advantage,
        BARRIER,
        Fields.scaled(barriers, 1 / (usual * NEUTRAL_BARRIER)),
        LEAST_BARRIER / NEUTRAL_BARRIER);
  }
}
