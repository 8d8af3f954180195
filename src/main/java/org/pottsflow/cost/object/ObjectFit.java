package org.pottsflow.cost.object;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.pottsflow.cost.BlockSeeds;
import org.pottsflow.cost.seeds.BorderLabel;
import org.pottsflow.cost.seeds.CoarseImage;
import org.pottsflow.cost.seeds.HistogramBins;
import org.pottsflow.cost.seeds.Probabilities;
import org.pottsflow.filter.Blur;
import org.pottsflow.filter.Fields;
import org.pottsflow.filter.Geodesics;
import org.pottsflow.filter.Superpixels;
import org.pottsflow.parallel.Workers;

/**
 * What the object model knows about each label, and the costs that follow.
 *
 * <p>A label's posterior P joins a histogram of its tones with its {@link
 * SuperpixelFeatures#likeness}. Its cost is the sum of three logarithms: of P, of the geodesic
 * distance from its seeds across changes in P, and of the chance that a random walk ends in it.
 */
final class ObjectFit {
  /** One part of the cost: weight · log(value + offset). The offset bounds what it can say. */
  private record Term(float weight, float offset) {}

  private static final Term POSTERIOR = new Term(-0.3f, 0.02f);
  private static final Term DISTANCE = new Term(2, 2);
  private static final Term WALK = new Term(-0.8f, 0.1f);

  /** Added to a histogram's posterior, so that it cannot overrule a strong likeness. */
  private static final float DOUBT = 0.05f;

  /** The geodesic length of a change of 1 in a posterior, and of a path as long as the image. */
  private static final float CLIMB = 10;

  private static final float TOLL = 8;
  private static final double TERRAIN_SIGMA = 0.8;
  private static final float UNREACHED = 1e9f;

  /** What a seed gives its block, and what the frame gives the background. */
  private record Mark(float histogramMass, float startDistance, float anchor) {}

  private static final Mark STROKE = new Mark(0.5f, 0, 10);
  private static final Mark FRAME = new Mark(0.5f, 5, 0.1f);

  /** The background's claim on the frame fades where its belief or posterior is below this. */
  private static final float PLAUSIBLE = 0.07f;

  private final CoarseImage scene;
  private final SuperpixelFeatures regions;
  private final Superpixels superpixels;
  private final int[][] bins;
  private final Workers workers;
  private final int labels;

  /** By label: how much each block counts in its histogram. */
  private final float[][] weights;

  /** By label: the geodesic distance that a path from each block starts with. */
  private final float[][] starts;

  /** By label: how strongly each superpixel ends a random walk. */
  private final float[][] anchors;

  private final float[][] likeness;
  private float[][] posteriors;

  ObjectFit(
      CoarseImage scene,
      SuperpixelFeatures regions,
      int[][] bins,
      BlockSeeds seeds,
      Workers workers) {
    this.scene = scene;
    this.regions = regions;
    this.bins = bins;
    this.workers = workers;
    superpixels = regions.superpixels();
    labels = seeds.labelCount();
    weights = byLabel(k -> field(scene.measured(seeds.blocks(k)), 1, 0));
    starts = byLabel(k -> field(seeds.blocks(k), STROKE.startDistance, UNREACHED));
    anchors = byLabel(k -> superpixels.pool(field(seeds.blocks(k), STROKE.anchor, 0)));
    likeness = byLabel(k -> superpixels.spread(regions.likeness(superpixels.pool(weights[k]))));
    posteriors = posteriors();
  }

  float[][] costs() {
    float[][] terrain =
        byLabel(k -> Blur.of(Fields.scaled(posteriors[k], CLIMB), scene.grid(), TERRAIN_SIGMA));
    Geodesics geodesics = new Geodesics(terrain, scene.grid(), TOLL / scene.side(), workers);
    float[][] chances = regions.walk(posteriors, anchors, workers);
    return byLabel(
        k -> {
          float[] cost =
              superpixels.spread(Fields.logarithms(chances[k], WALK.weight, WALK.offset));
          Fields.addLogarithms(cost, POSTERIOR.weight, posteriors[k], POSTERIOR.offset);
          Fields.addLogarithms(
              cost, DISTANCE.weight, geodesics.distances(starts[k]), DISTANCE.offset);
          return cost;
        });
  }

  /** Takes the blocks that a label probably holds as further examples of it, with a mass of 1. */
  void learnFrom(float[][] beliefs, int[] frame) {
    for (int label = 0; label < labels; label++) {
      weights[label] = Fields.withSum(weights[label], STROKE.histogramMass);
      Fields.addScaled(
          weights[label], 1, Fields.withSum(Probabilities.above(beliefs[label], 0.5f), 1));
    }
    claimFrame(beliefs, frame);
    posteriors = posteriors();
  }

  /** People mark little of a background, so the frame counts as a weak stroke of it. */
  private void claimFrame(float[][] beliefs, int[] frame) {
    BorderLabel background = BorderLabel.of(beliefs, frame);
    int label = background.label();
    for (int block : frame) {
      float support = Math.min(beliefs[label][block], posteriors[label][block]);
      float claim = background.dominance() * Math.min(1, support / PLAUSIBLE);
      if (claim > 0) {
        int region = superpixels.ownerOf(block);
        weights[label][block] += claim * FRAME.histogramMass / frame.length;
        starts[label][block] = Math.min(starts[label][block], FRAME.startDistance / claim);
        anchors[label][region] = Math.max(anchors[label][region], claim * FRAME.anchor);
      }
    }
  }

  private float[][] posteriors() {
    float[][] joint = Arrays.copyOf(likeness, labels);
    for (int g = 0; g < bins.length; g++) {
      int group = g;
      float[][] byTone = Probabilities.normalize(byLabel(k -> density(group, k)));
      for (int label = 0; label < labels; label++) {
        float[] product = Fields.scaled(joint[label], DOUBT);
        Fields.addProducts(product, 1, joint[label], byTone[label]);
        joint[label] = product;
      }
      Probabilities.normalize(joint);
    }
    return joint;
  }

  private float[] density(int group, int label) {
    int[] binOfBlock = bins[group];
    float[] histogram = scene.bins().histogram(group);
    HistogramBins.add(histogram, binOfBlock, Fields.withSum(weights[label], 1));
    float[] table = scene.bins().density(group, histogram);
    float[] density = new float[binOfBlock.length];
    for (int i = 0; i < density.length; i++) {
      density[i] = table[binOfBlock[i]];
    }
    return density;
  }

  private float[] field(int[] blocks, float inside, float outside) {
    float[] field = Fields.filled(scene.grid().size(), outside);
    for (int block : blocks) {
      field[block] = inside;
    }
    return field;
  }

  private float[][] byLabel(IntFunction<float[]> field) {
    return Fields.compute(labels, workers, field);
  }
}
