package org.pottsflow.cost.object;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.pottsflow.cost.BlockSeeds;
import org.pottsflow.cost.seeds.BorderLabel;
import org.pottsflow.cost.seeds.CoarseImage;
import org.pottsflow.cost.seeds.Probabilities;
import org.pottsflow.filter.Fields;
import org.pottsflow.filter.Geodesics;
import org.pottsflow.filter.Superpixels;
import org.pottsflow.parallel.Workers;

/**
 * What the object model has learnt about each label, and the costs that its {@link Cue}s make of
 * it.
 *
 * <p>A label's posterior joins a histogram of its values with its {@link
 * SuperpixelFeatures#similarity}.
 */
final class ObjectFit {

  static final List<Cue> CUES =
      List.of(
          new RandomWalkerCue(),
          new PosteriorCue(ObjectTuning.POSTERIOR),
          new GeodesicCue(),
          new EmbeddingCue());

  private final CoarseImage image;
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

  private final float[][] similarity;
  private final float[][] embeddedShares;
  private float[][] posteriors;

  ObjectFit(
      CoarseImage image,
      SuperpixelFeatures regions,
      int[][] bins,
      BlockSeeds seeds,
      Workers workers) {
    this.image = image;
    this.regions = regions;
    this.bins = bins;
    this.workers = workers;
    superpixels = regions.superpixels();
    labels = seeds.labelCount();
    int size = image.grid().size();
    weights = byLabel(k -> Fields.marking(size, image.measured(seeds.blocks(k)), 1, 0));
    starts = byLabel(k -> Fields.marking(size, seeds.blocks(k), 0, Geodesics.UNREACHED));
    anchors =
        byLabel(
            k ->
                superpixels.pool(
                    Fields.marking(size, seeds.blocks(k), ObjectTuning.STROKE_ANCHOR, 0)));
    float[][] marked = byLabel(k -> superpixels.pool(weights[k]));
    similarity = byLabel(k -> superpixels.spread(regions.similarity(marked[k])));
    embeddedShares =
        regions.isEmbedded()
            ? Probabilities.normalize(byLabel(k -> regions.embeddedSimilarity(marked[k])))
            : new float[0][];
    posteriors = estimatePosteriors();
  }

  float[][] costs() {
    float[][] costs = new float[labels][image.grid().size()];
    CUES.forEach(cue -> cue.addTo(costs, this, workers));
    return costs;
  }

  CoarseImage image() {
    return image;
  }

  SuperpixelFeatures regions() {
    return regions;
  }

  float[][] posteriors() {
    return posteriors;
  }

  /** By label and superpixel. It is empty without the network. */
  float[][] embeddedShares() {
    return embeddedShares;
  }

  float[][] starts() {
    return starts;
  }

  float[][] anchors() {
    return anchors;
  }

  /**
   * Takes the blocks that a label probably holds as further examples of it, with its strokes' mass.
   */
  void learnFrom(float[][] probabilities, int[] border, BorderLabel background) {
    for (int label = 0; label < labels; label++) {
      weights[label] = Fields.withSum(weights[label], 1);
      float[] held = Probabilities.above(probabilities[label], 0.5f);
      Fields.addScaled(weights[label], 1, Fields.withSum(held, 1));
    }
    claimBorder(probabilities, border, background);
    posteriors = estimatePosteriors();
  }

  /**
   * People paint little of a background, so the image's border counts as a weak stroke of it,
   * wherever that is at all plausible.
   */
  private void claimBorder(float[][] probabilities, int[] border, BorderLabel background) {
    int label = background.label();
    for (int block : border) {
      float support = Math.min(probabilities[label][block], posteriors[label][block]);
      float claim = background.dominance() * Math.min(1, support / Probabilities.FLOOR);
      if (claim > 0) {
        int region = superpixels.ownerOf(block);
        weights[label][block] += claim / border.length;
        starts[label][block] = Math.min(starts[label][block], ObjectTuning.BORDER_DISTANCE / claim);
        anchors[label][region] =
            Math.max(anchors[label][region], claim * ObjectTuning.BORDER_ANCHOR);
      }
    }
  }

  private float[][] estimatePosteriors() {
    float[][] joint = Arrays.copyOf(similarity, labels);
    for (int g = 0; g < bins.length; g++) {
      int group = g;
      float[][] byValue =
          Probabilities.normalize(
              byLabel(k -> image.bins().densityAt(group, bins[group], weights[k])));
      for (int label = 0; label < labels; label++) {
        float[] product = Fields.scaled(joint[label], ObjectTuning.HISTOGRAM_OFFSET);
        Fields.addProducts(product, 1, joint[label], byValue[label]);
        joint[label] = product;
      }
      Probabilities.normalize(joint);
    }
    return joint;
  }

  private float[][] byLabel(IntFunction<float[]> field) {
    return Fields.compute(labels, workers, field);
  }
}
