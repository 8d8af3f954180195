package org.pottsflow.segmentation.touchup;

import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.pottsflow.filter.Blur;
import org.pottsflow.filter.DistanceTransform;
import org.pottsflow.filter.Fields;
import org.pottsflow.image.Grid;

/** What speaks for and against each block near a stroke being part of the same mistake. */
final class Evidence {
  /** A density below this says that a look is absent. */
  private static final float RARE = 0.05f;

  // What is surely not meant lies this many reaches from the stroke, and from its label.
  private static final float OUTER = 0.7f;
  private static final float CORE = 0.3f;

  /** How much the label's looks count beside the stroke's. */
  private static final float LABEL_SHARE = 0.3f;

  private final Grid grid;
  private final LocalFeatures features;
  private final BitSet stroke;
  private final BitSet labelled;
  private final float reach;
  private final float[] away;
  private final float[] toLabel;

  /** The blocks beyond the reach, which stand for what the stroke does not mean. */
  private final BitSet ring;

  /**
   * Lengths are in the unit of the grid.
   *
   * @param labelled the blocks that have the stroke's label already
   * @param away each block's distance from the stroke
   */
  Evidence(
      Grid grid,
      LocalFeatures features,
      BitSet stroke,
      BitSet labelled,
      float[] away,
      float reach) {
    this.grid = grid;
    this.features = features;
    this.stroke = stroke;
    this.labelled = labelled;
    this.away = away;
    this.reach = reach;
    toLabel = DistanceTransform.of(grid, block -> !labelled.get(block));
    ring = where(block -> !labelled.get(block) && away[block] >= reach);
  }

  /**
   * By how much each block is cheaper with the stroke's label than without.
   *
   * @param boldness from 0 to 1: a fine brush asks for a fine change
   */
  float[] gains(double boldness) {
    float[] gains = Fields.filled(grid.size(), -Tuning.DOUBT);
    // People paint in the middle of a mistake, so its far side is about as distant as its near one.
    double deepest = stroke.stream().mapToDouble(block -> toLabel[block]).max().orElseThrow();
    float depth = (float) Math.max(1, Math.min(reach, deepest));
    addWalk(gains, depth, boldness);
    addLooks(gains);
    addShape(gains, depth);
    return gains;
  }

  /** For the blocks that no edge or neck parts from the stroke. */
  private void addWalk(float[] gains, float depth, double boldness) {
    float[] guess = new float[grid.size()];
    for (int i = 0; i < guess.length; i++) {
      guess[i] = Math.max(0, reach - away[i]) / (reach + away[i]);
    }
    float[] chances =
        new RandomWalk(grid, features.colors(), Fields.mean(features.slopes()), labelled)
            .chances(stroke, ring, guess);
    double weight = Tuning.WALK + Tuning.FINE_BRUSH * Math.log(boldness);
    for (int i = 0; i < gains.length; i++) {
      double fading = Tuning.FADE * Fields.log(away[i] / depth + 0.3f);
      gains[i] += (float) (chances[i] * chances[i] * Math.max(0, weight - fading));
      gains[i] += Tuning.NEAR * Math.max(0, 1 - away[i] / depth);
    }
    if (grid.isVolume()) {
      Fields.addScaled(gains, Tuning.WALK_IN_VOLUME, chances);
    }
  }

  /** For the blocks that look like the stroke or its label, and unlike what is surely not meant. */
  private void addLooks(float[] gains) {
    float[] likeStroke = features.density(stroke);
    float[] likeLabel = features.density(labelled);
    float[] likeOthers =
        features.density(
            where(i -> !labelled.get(i) && away[i] > OUTER * reach && toLabel[i] > CORE * reach));
    float[] shares = new float[grid.size()];
    for (int i = 0; i < gains.length; i++) {
      float like = likeStroke[i] + LABEL_SHARE * likeLabel[i];
      shares[i] = like / (like + likeOthers[i] + RARE);
      gains[i] += Tuning.ODDS * Fields.log((likeStroke[i] + RARE) / (likeOthers[i] + RARE));
    }
    Fields.addScaled(gains, Tuning.LIKENESS, shares);
  }

  /**
   * For the label's bays and holes. A stroke that runs close along the label mends a band, and so
   * counts against what lies further out.
   */
  private void addShape(float[] gains, float depth) {
    float[] label = Fields.marking(grid.size(), labelled.stream().toArray(), 1, 0);
    Fields.addScaled(gains, Tuning.BAY, Blur.of(label, grid, reach / 4));
    float narrowness = (float) (Tuning.BAND * Math.log(reach / depth));
    for (int i = 0; i < gains.length; i++) {
      gains[i] -= narrowness * Fields.log(Math.min(toLabel[i], 2 * reach) / depth + 0.5f);
    }
  }

  private BitSet where(IntPredicate test) {
    BitSet blocks = new BitSet();
    IntStream.range(0, grid.size()).filter(test).forEach(blocks::set);
    return blocks;
  }
}
