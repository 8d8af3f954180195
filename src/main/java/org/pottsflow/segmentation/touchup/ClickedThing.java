package org.pottsflow.segmentation.touchup;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pottsflow.filter.Blur;
import org.pottsflow.filter.DistanceTransform;
import org.pottsflow.filter.Fields;
import org.pottsflow.filter.Flood;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.mark.Mask;
import org.pottsflow.parallel.Workers;

/**
 * The thing under a click. A click says nothing of its size, so it is sought within each of several
 * reaches, as what looks more like the click than like the ground further out. The region that
 * stands out most from what lies beside it wins.
 */
final class ClickedThing {
  private static final int MOST_BLOCKS = 4_000;

  // In unit lengths. Each reach is so many times the one before.
  private static final double LEAST_REACH = 3.75;
  private static final double GROWTH = 1.6;

  // As shares of the reach: where the thing and the ground are sampled, the blur, and the price of
  // an outline.
  private static final double CORE = 0.2;
  private static final double RING = 0.75;
  private static final double BLUR = 0.04;
  private static final double SMOOTHNESS = 0.06;

  /** The likeness that a block needs rises by so much from the click to the end of the reach. */
  private static final double RISE = 0.3;

  /** Keeps a faint step in perfectly even ground from standing out. */
  private static final double LEAST_SPREAD = 0.1;

  private final Surroundings near;
  private final Grid grid;
  private final BitSet open = new BitSet();
  private final float[] away;
  private final float reach;

  /** For each block, 1 for the click's colour and 0 for the ground's. */
  private final float[] likeness;

  private final BitSet taken;
  private final double clarity;

  /**
   * @param isOpen whether the thing may hold a voxel, by its flat index
   */
  static Mask of(Image image, Mask dab, IntPredicate isOpen) {
    int side = Math.max(image.grid().width(), image.grid().height());
    try (Workers workers = new Workers(1)) {
      ClickedThing best =
          DoubleStream.iterate(
                  LEAST_REACH,
                  reach -> reach <= Math.max(LEAST_REACH, 0.8 * side),
                  reach -> reach * GROWTH)
              .mapToObj(reach -> new ClickedThing(image, dab, reach, isOpen, workers))
              .max(Comparator.comparingDouble(thing -> thing.clarity))
              .orElseThrow();
      return best.near.voxelsOf(best.taken, best.taken);
    }
  }

  private ClickedThing(Image image, Mask dab, double length, IntPredicate isOpen, Workers workers) {
    near = new Surroundings(image, dab.box(), 1.1 * length, MOST_BLOCKS);
    grid = near.grid();
    reach = (float) (length / near.unit());
    BitSet clicked = near.blocksOf(dab);
    for (int block = 0; block < grid.size(); block++) {
      open.set(block, clicked.get(block) || isOpen.test(near.middle(block)));
    }
    away = DistanceTransform.of(grid, block -> !clicked.get(block));
    likeness = likeness(new LocalFeatures(near).colors());
    taken = Flood.from(grid, clicked, problem(clicked).solve(workers)::get);
    clarity = clarity();
  }

  /** Each colour's place on the line from the ground's median to the mean around the click. */
  private float[] likeness(float[][] colors) {
    int[] core = open.stream().filter(block -> away[block] <= CORE * reach).toArray();
    int[] ring = open.stream().filter(block -> away[block] >= RING * reach).toArray();
    float[] along = new float[grid.size()];
    double squaredLength = Fields.TINY;
    for (int c = 0; ring.length > 0 && c < colors.length; c++) {
      float[] ground = Fields.at(colors[c], ring);
      Arrays.sort(ground);
      float median = ground[ground.length / 2];
      float step = Fields.mean(Fields.at(colors[c], core)) - median;
      squaredLength += step * step;
      for (int block = 0; block < along.length; block++) {
        along[block] += (colors[c][block] - median) * step;
      }
    }
    return Fields.scaled(along, (float) (1 / squaredLength));
  }

  private TwoLabels problem(BitSet clicked) {
    float[] smooth = Blur.of(likeness, grid, Math.max(0.5, BLUR * reach));
    float[] slopes = LocalFeatures.gradientLengths(grid, smooth);
    float[] gains = new float[grid.size()];
    float[] weights = new float[grid.size()];
    for (int block = 0; block < gains.length; block++) {
      double needed = 0.5 + RISE * (away[block] / reach - 0.5);
      gains[block] =
          clicked.get(block)
              ? Float.POSITIVE_INFINITY
              : !open.get(block) || away[block] > reach
                  ? Float.NEGATIVE_INFINITY
                  : (float) (Math.max(0, Math.min(1, smooth[block])) - needed);
      weights[block] = (float) (SMOOTHNESS * reach * (0.1 + Math.exp(-slopes[block] * reach / 4)));
    }
    return new TwoLabels(grid, gains, weights);
  }

  /**
   * The contrast with the open blocks beside the region, over the spread within both. It counts
   * less for what is no thing of its own: a region that the reach cuts off, one that lies along
   * other objects, as their glow does, and one that is far from round about the click.
   */
  private double clarity() {
    float[] toRegion = DistanceTransform.of(grid, block -> !taken.get(block));
    double width = Math.max(1.5, Math.sqrt(taken.cardinality() / Math.PI) / 2);
    int[] band = blocks(block -> toRegion[block] > 0 && toRegion[block] <= width);
    int[] free = IntStream.of(band).filter(open::get).toArray();
    if (free.length == 0) {
      return 0;
    }
    float[] inside = Fields.at(likeness, taken.stream().toArray());
    float[] beside = Fields.at(likeness, free);
    double contrast =
        (Fields.mean(inside) - Fields.mean(beside))
            / (Math.sqrt(Fields.variance(inside) + Fields.variance(beside)) + LEAST_SPREAD);
    double uncut =
        IntStream.of(free).filter(block -> away[block] <= reach).count() / (double) free.length;
    double farthest = taken.stream().mapToDouble(block -> away[block]).max().orElse(0);
    double roundness = inside.length / (double) blocks(block -> away[block] <= farthest).length;
    return contrast * Math.pow(uncut, 3) * free.length / band.length * Math.sqrt(roundness);
  }

  private int[] blocks(IntPredicate test) {
    return IntStream.range(0, grid.size()).filter(test).toArray();
  }
}
