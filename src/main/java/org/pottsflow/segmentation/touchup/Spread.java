package org.pottsflow.segmentation.touchup;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.pottsflow.filter.DistanceTransform;
import org.pottsflow.filter.Fields;
import org.pottsflow.filter.Flood;
import org.pottsflow.filter.Geodesics;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Spacing;
import org.pottsflow.mark.Mask;
import org.pottsflow.parallel.Workers;
import org.pottsflow.potts.PottsProblem;
import org.pottsflow.potts.PottsSolver;
import org.pottsflow.potts.SolverSettings;

/**
 * How far a stroke spreads within one reach: a two-label Potts problem on its {@link Surroundings},
 * in which all that has the stroke's label is fixed.
 */
final class Spread {
  private static final SolverSettings SOLVER =
      SolverSettings.DEFAULT.withGap(0.003).withMaxIterations(160).withThreads(1);

  /** The share of the reach beyond which blocks stand for what the stroke does not mean. */
  private static final double RING = 0.8;

  private final Surroundings near;
  private final Grid grid;
  private final LocalFeatures features;
  private final float[] slopes;
  private final BitSet stroke;
  private final BitSet labelled = new BitSet();
  private final BitSet closed = new BitSet();
  private final float[] away;

  /** In the unit lengths of the blocks' grid. */
  private final float reach;

  private final BitSet taken;

  /**
   * The region of a stroke. Its reach is at first about the stroke's length. Where that may have
   * cut the region short, the reach is doubled, and a region with a much clearer outline is
   * preferred.
   *
   * @param anySize whether the stroke's length says nothing of the region's, as with a click
   */
  static Mask clearest(
      Image image,
      Mask stroke,
      IntPredicate hasLabel,
      IntPredicate isOpen,
      int doublings,
      boolean anySize) {
    Spacing h = image.grid().relativeSpacing();
    Box box = stroke.box();
    double length =
        Math.hypot(Math.hypot(box.width() * h.x(), box.height() * h.y()), box.depth() * h.z());
    double reach = Math.max(Tuning.LEAST, Tuning.REACH * length);
    try (Workers workers = new Workers(1)) {
      Spread best = new Spread(image, stroke, reach, hasLabel, isOpen, workers);
      double toBeat =
          anySize ? best.clarity() : Math.max(Tuning.CLEAR, Tuning.BETTER * best.clarity());
      boolean cutShort = best.isFarOut();
      for (int k = 1; k <= doublings && (anySize || cutShort); k++) {
        Spread wider = new Spread(image, stroke, reach * (1 << k), hasLabel, isOpen, workers);
        cutShort = wider.isFarOut();
        if (wider.clarity() > toBeat) {
          best = wider;
          toBeat = Tuning.BETTER * wider.clarity();
        }
      }
      return best.voxels();
    }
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
      IntPredicate hasLabel,
      IntPredicate isOpen,
      Workers workers) {
    near = new Surroundings(image, drawn.box(), 1.1 * reach);
    grid = near.grid();
    this.reach = (float) (reach / near.unit());
    features = new LocalFeatures(near);
    slopes = features.slopes();
    stroke = near.blocksOf(drawn);
    for (int block = 0; block < grid.size(); block++) {
      labelled.set(block, hasLabel.test(near.middle(block)));
      closed.set(block, !isOpen.test(near.middle(block)));
    }
    away = DistanceTransform.of(grid, block -> !stroke.get(block));
    PottsSolver solver =
        new PottsSolver(new TwoLabels(grid, gains(workers), weights()), SOLVER, workers);
    solver.solve();
    byte[] slots = solver.slots();
    taken = Flood.from(grid, stroke, block -> slots[block] == 2 && !labelled.get(block));
  }

  /** By how much each block is cheaper with the stroke's label than without. */
  private float[] gains(Workers workers) {
    BitSet ring = where(block -> !labelled.get(block) && away[block] >= RING * reach);
    float[] likeStroke = features.density(stroke);
    float[] likeLabel =
        features.density(where(block -> labelled.get(block) && away[block] <= reach));
    float[] likeRing = features.density(ring);
    float typical = (float) Math.sqrt(Fields.variance(slopes) + Math.pow(Fields.mean(slopes), 2));
    Geodesics paths =
        new Geodesics(
            features.colors(), grid, (float) (Tuning.TOLL * typical) + Fields.TINY, workers);
    float[] fromStroke = paths.distances(sources(stroke));
    float[] fromRing = paths.distances(sources(ring));
    float depth = depth();
    float[] gains = new float[grid.size()];
    for (int i = 0; i < gains.length; i++) {
      if (labelled.get(i) || stroke.get(i)) {
        gains[i] = Float.POSITIVE_INFINITY;
      } else if (closed.get(i) || away[i] > reach) {
        gains[i] = Float.NEGATIVE_INFINITY;
      } else {
        double look =
            Tuning.LOOK
                * Fields.log(
                    (float) ((likeStroke[i] + Tuning.OWN * likeLabel[i]) / (likeRing[i] + 0.05)));
        gains[i] =
            (float)
                (Math.max(-2, Math.min(2, look))
                    + Tuning.PATH * (fromRing[i] - fromStroke[i]) / (fromRing[i] + fromStroke[i])
                    + Tuning.BIAS
                    - Tuning.FALL * away[i] / reach
                    + Tuning.NEAR * Math.max(-1, 1 - away[i] / depth));
      }
    }
    return gains;
  }

  /**
   * People paint in the middle of a mistake, so its far side is about as distant as its near one.
   */
  private float depth() {
    float[] toLabel = DistanceTransform.of(grid, block -> !labelled.get(block));
    double deepest = stroke.stream().mapToDouble(block -> toLabel[block]).max().orElseThrow();
    return (float) Math.max(1, Math.min(reach / 2, Tuning.DEPTH * deepest));
  }

  private float[] weights() {
    double typical =
        Math.sqrt(Fields.variance(slopes) + Math.pow(Fields.mean(slopes), 2)) + Fields.TINY;
    float[] weights = Fields.scaled(slopes, (float) (Tuning.EDGE / typical));
    for (int i = 0; i < weights.length; i++) {
      weights[i] = (float) (Tuning.MU * reach * (Tuning.FLOOR + Math.exp(-weights[i])));
    }
    return weights;
  }

  private BitSet where(IntPredicate test) {
    BitSet blocks = new BitSet();
    IntStream.range(0, grid.size()).filter(test).forEach(blocks::set);
    return blocks;
  }

  private float[] sources(BitSet blocks) {
    return Fields.marking(grid.size(), blocks.stream().toArray(), 0, Geodesics.UNREACHED);
  }

  /**
   * How much the region is a thing of its own: the colours' slope along the outline that it draws,
   * beside their slope within it.
   */
  double clarity() {
    int[] strides = Fields.strides(grid);
    DoubleSummaryStatistics drawn = new DoubleSummaryStatistics();
    DoubleSummaryStatistics shared = new DoubleSummaryStatistics();
    for (int block = taken.nextSetBit(0); block >= 0; block = taken.nextSetBit(block + 1)) {
      for (int side = 0; side < 2 * grid.axes(); side++) {
        int next = Fields.neighbour(strides, block, side);
        if (next >= 0 && !taken.get(next)) {
          (labelled.get(next) ? shared : drawn).accept(Math.max(slopes[block], slopes[next]));
        }
      }
    }
    float[] inner = Fields.at(slopes, taken.stream().toArray());
    Arrays.sort(inner);
    return (drawn.getCount() > 0 ? drawn : shared).getAverage() / (inner[inner.length / 3] + 0.002);
  }

  /** Whether it ends so far out that the reach may have stopped it. */
  boolean isFarOut() {
    return taken.stream().anyMatch(block -> away[block] > 0.45 * reach);
  }

  Mask voxels() {
    BitSet inside = (BitSet) taken.clone();
    inside.or(labelled);
    return near.voxelsOf(taken, inside);
  }

  /** The second label is the stroke's. An infinite gain leaves no choice. */
  @SuppressWarnings("ArrayRecordComponent")
  private record TwoLabels(Grid grid, float[] gains, float[] weights) implements PottsProblem {
    @Override
    public int labelCount() {
      return 2;
    }

    @Override
    public void readRow(int y, int z, float[][] costs, float[] boundaryWeight) {
      int start = grid.index(0, y, z);
      for (int x = 0; x < grid.width(); x++) {
        costs[0][x] = Math.max(0, gains[start + x]);
        costs[1][x] = Math.max(0, -gains[start + x]);
      }
      System.arraycopy(weights, start, boundaryWeight, 0, grid.width());
    }
  }
}
