package org.pottsflow.segmentation.touchup;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import org.pottsflow.filter.DistanceTransform;
import org.pottsflow.filter.Fields;
import org.pottsflow.filter.Flood;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Spacing;
import org.pottsflow.mark.Mask;
import org.pottsflow.parallel.Workers;

/**
 * How far a stroke spreads within one reach: a two-label Potts problem on its {@link Surroundings},
 * in which all that has the stroke's label is fixed.
 */
final class Spread {

  /** From this width on, in pixels, a brush counts as bold. */
  private static final double BOLD_WIDTH = 4;

  /** A shorter stroke reaches as far as one of this length. */
  private static final double LEAST_LENGTH = 8;

  /** How many reaches the surroundings extend beyond the stroke. */
  private static final double MARGIN = 1.3;

  private static final double EDGE_SENSITIVITY = 1.5;
  private static final double PRICE_ON_EDGE = 0.05;

  /** Keeps any outline from seeming clear around perfectly even ground. */
  private static final double FAINT_SLOPE = 0.05;

  private final Surroundings near;
  private final Grid grid;
  private final float[] slopes;
  private final BitSet stroke;
  private final BitSet labelled = new BitSet();
  private final float[] away;

  /** In the unit lengths of the blocks' grid. */
  private final float reach;

  private final BitSet taken;
  private final double clarity;

  /**
   * The region of a stroke. Its reach is at first about the stroke's length. Where that may have
   * cut the region short, the reach is doubled, and a region with a much clearer outline is
   * preferred.
   */
  static Mask clearest(
      Image image, Mask stroke, IntPredicate hasLabel, IntPredicate isOpen, int doublings) {
    double reach = firstReach(image, stroke, hasLabel);
    double boldness = Math.min(1, stroke.size() / length(stroke, Spacing.PIXELS) / BOLD_WIDTH);
    try (Workers workers = new Workers(1)) {
      Spread best = new Spread(image, stroke, reach, boldness, hasLabel, isOpen, workers);
      Spread last = best;
      for (int k = 1; k <= doublings && best.clarity < Tuning.CLEAR && last.isFarOut(); k++) {
        last = new Spread(image, stroke, reach * (1 << k), boldness, hasLabel, isOpen, workers);
        if (last.clarity > Tuning.CLEAR) {
          best = last;
        }
      }
      return best.voxels();
    }
  }

  private static double length(Mask stroke, Spacing h) {
    Box box = stroke.box();
    return Math.hypot(Math.hypot(box.width() * h.x(), box.height() * h.y()), box.depth() * h.z());
  }

  /** A stroke that lies far from its label, but still within sight of it, is in a large mistake. */
  private static double firstReach(Image image, Mask stroke, IntPredicate hasLabel) {
    double share = image.grid().isVolume() ? Tuning.REACH_IN_VOLUME : Tuning.REACH;
    double reach = share * Math.max(LEAST_LENGTH, length(stroke, image.grid().relativeSpacing()));
    Surroundings wide = new Surroundings(image, stroke.box(), 2 * reach);
    float[] toLabel = DistanceTransform.of(wide.grid(), i -> !hasLabel.test(wide.middle(i)));
    DoubleSummaryStatistics depths =
        wide.blocksOf(stroke).stream().mapToDouble(i -> toLabel[i]).summaryStatistics();
    double depth = wide.unit() * (depths.getMin() + depths.getMax()) / 2;
    return depth < 2 * reach
        ? Math.max(reach, Math.min(2 * reach, Tuning.REACH_BY_DEPTH * depth))
        : reach;
  }

  /**
   * Solves the problem.
   *
   * @param hasLabel and {@code isOpen}, whether the stroke may take it, are asked of the image's
   *     flat indices
   */
  private Spread(
      Image image,
      Mask drawn,
      double reach,
      double boldness,
      IntPredicate hasLabel,
      IntPredicate isOpen,
      Workers workers) {
    near = new Surroundings(image, drawn.box(), MARGIN * reach);
    grid = near.grid();
    this.reach = (float) (reach / near.unit());
    LocalFeatures features = new LocalFeatures(near);
    slopes = features.slopes();
    stroke = near.blocksOf(drawn);
    for (int block = 0; block < grid.size(); block++) {
      labelled.set(block, hasLabel.test(near.middle(block)));
    }
    away = DistanceTransform.of(grid, block -> !stroke.get(block));
    float[] gains =
        new Evidence(grid, features, stroke, labelled, away, this.reach).gains(boldness);
    for (int block = 0; block < gains.length; block++) {
      if (labelled.get(block) || stroke.get(block)) {
        gains[block] = Float.POSITIVE_INFINITY;
      } else if (away[block] > this.reach || !isOpen.test(near.middle(block))) {
        gains[block] = Float.NEGATIVE_INFINITY;
      }
    }
    BitSet solved = new TwoLabels(grid, gains, weights()).solve(workers);
    taken = Flood.from(grid, stroke, block -> solved.get(block) && !labelled.get(block));
    clarity = clarity();
    if (clarity >= Tuning.CLEAR) {
      taken.or(rim(features.colors()));
    }
  }

  /**
   * The blocks beside the region that look more like it than like the next ones out. A walk from
   * the slope of an edge can go either way, so the solve leaves them.
   */
  private BitSet rim(float[][] colors) {
    int[] strides = Fields.strides(grid);
    int[] blocks = taken.stream().toArray();
    double[] means =
        Arrays.stream(colors).mapToDouble(color -> Fields.mean(Fields.at(color, blocks))).toArray();
    BitSet rim = new BitSet();
    for (int block : blocks) {
      for (int side = 0; side < 2 * grid.axes(); side++) {
        int next = Fields.neighbour(strides, block, side);
        int beyond = next < 0 || taken.get(next) ? -1 : Fields.neighbour(strides, next, side);
        double nearer = 0;
        for (int c = 0; beyond >= 0 && c < colors.length; c++) {
          nearer +=
              Math.abs(colors[c][next] - colors[c][beyond]) - Math.abs(colors[c][next] - means[c]);
        }
        if (nearer > 0) {
          rim.set(next);
        }
      }
    }
    return rim;
  }

  private float[] weights() {
    double typical =
        Math.sqrt(Fields.variance(slopes) + Math.pow(Fields.mean(slopes), 2)) + Fields.TINY;
    float[] weights = Fields.scaled(slopes, (float) (EDGE_SENSITIVITY / typical));
    for (int i = 0; i < weights.length; i++) {
      weights[i] = (float) (Tuning.SMOOTHNESS * reach * (PRICE_ON_EDGE + Math.exp(-weights[i])));
    }
    return weights;
  }

  /**
   * How much the region is a thing of its own: the colours' slope along the fainter parts of the
   * outline that it draws, beside their slope within it.
   */
  private double clarity() {
    int[] strides = Fields.strides(grid);
    DoubleStream.Builder outline = DoubleStream.builder();
    for (int block = taken.nextSetBit(0); block >= 0; block = taken.nextSetBit(block + 1)) {
      for (int side = 0; side < 2 * grid.axes(); side++) {
        int next = Fields.neighbour(strides, block, side);
        if (next >= 0 && !taken.get(next) && !labelled.get(next)) {
          outline.add(Math.max(slopes[block], slopes[next]));
        }
      }
    }
    return lowerQuartile(outline.build())
        / (lowerQuartile(taken.stream().mapToDouble(block -> slopes[block])) + FAINT_SLOPE);
  }

  private static double lowerQuartile(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted.length == 0 ? 0 : sorted[sorted.length / 4];
  }

  /** Whether it ends so far out that the reach may have stopped it. */
  private boolean isFarOut() {
    return taken.stream().anyMatch(block -> away[block] > 0.45 * reach);
  }

  private Mask voxels() {
    BitSet inside = (BitSet) taken.clone();
    inside.or(labelled);
    return near.voxelsOf(taken, inside);
  }
}
