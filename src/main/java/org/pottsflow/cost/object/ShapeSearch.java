package org.pottsflow.cost.object;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.pottsflow.cost.seeds.CoarseImage;
import org.pottsflow.cost.seeds.SeedTuning;
import org.pottsflow.filter.Fields;
import org.pottsflow.filter.Flood;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.mark.Enclosure;
import org.pottsflow.mark.Mask;
import org.pottsflow.parallel.Workers;
import org.pottsflow.potts.PottsProblem;
import org.pottsflow.potts.PottsSolver;
import org.pottsflow.potts.SolverSettings;

/**
 * Finds the blocks of the thing in an enclosure, as GrabCut does (Rother, Kolmogorov and Blake,
 * 2004): it learns from a guess, solves for a better one, and repeats.
 *
 * <p>Where that ends depends on how readily it drops blocks. So it runs with several biases, and
 * weights each result by how well it follows edges.
 */
final class ShapeSearch {
  private static final int ROUNDS = 5;
  private static final int BIASES = 3;
  private static final SolverSettings ROUGHLY =
      SolverSettings.DEFAULT.withGap(0.01).withMaxIterations(100);

  private final Grid grid;
  private final KnownBlocks known;
  private final ShapeEvidence evidence;

  /** The blocks under and beside the background's strokes. */
  private final BitSet rejected = new BitSet();

  private final Box enclosure;
  private final int[] drawnAxes;
  private final float middleBias;

  /** From 1 where the image is flat to 0 on its strongest edges. */
  private final float[] flatness;

  private final float[] boundaryWeight;

  ShapeSearch(CoarseImage image, KnownBlocks known, Enclosure drawn, Workers workers) {
    drawnAxes = IntStream.range(0, image.grid().axes()).filter(drawn::isDrawnAlong).toArray();

    this.known = known;
    grid = image.grid();
    evidence = new ShapeEvidence(image, known, workers);
    enclosure = Mask.ofIndices(grid, known.inside()).box();
    int[] strides = Fields.strides(grid);
    known.background().stream()
        .filter(known.inside()::get)
        .flatMap(i -> IntStream.range(0, 4).map(side -> Fields.neighbour(strides, i, side)))
        .filter(i -> i >= 0)
        .forEach(rejected::set);
    boolean colored = image.showsColor();
    middleBias = colored ? ObjectTuning.BIAS : ObjectTuning.BIAS / 2;
    flatness = image.edges().clone();
    Fields.decay(flatness);
    float smoothness =
        ObjectTuning.SEARCH_SMOOTHNESS * (colored ? 1 : ObjectTuning.WITHOUT_COLOR) * image.side();
    boundaryWeight = Fields.filled(flatness.length, SeedTuning.PRICE_ON_EDGE * smoothness);
    Fields.addScaled(boundaryWeight, smoothness, flatness);
  }

  /** The blocks that the weighted results mostly hold. */
  BitSet find(Workers workers) {
    float[][] results =
        Fields.compute(
            BIASES + 1,
            workers,
            k -> {
              try (Workers alone = new Workers(1, workers::isCancelled)) {
                return k < BIASES
                    ? iterate(
                        middleBias + (k - 1) * ObjectTuning.BIAS_SPREAD,
                        ObjectTuning.LEAST_SPAN,
                        alone)
                    : iterate(middleBias, 0, alone);
              }
            });
    float[] weights = new float[BIASES];
    for (int k = 0; k < BIASES; k++) {

      weights[k] = (float) Math.exp(ObjectTuning.EDGE_WEIGHT * edgeStrength(likely(results[k])));
    }
    weights = Fields.withSum(weights, 1);
    float[] mean = new float[grid.size()];
    for (int k = 0; k < BIASES; k++) {
      Fields.addScaled(mean, weights[k], results[k]);
    }
    BitSet filling = likely(mean);
    BitSet anySize = likely(results[BIASES]);
    return isLooseAround(anySize, filling) ? anySize : filling;
  }

  /**
   * Whether the enclosure is far larger than a clear shape, so that filling it only adds
   * background.
   */
  private boolean isLooseAround(BitSet shape, BitSet filling) {
    BitSet added = (BitSet) filling.clone();
    added.andNot(shape);
    return span(shape) > ObjectTuning.SPECK
        && span(shape) < ObjectTuning.LEAST_SPAN
        && edgeStrength(shape) > ObjectTuning.CLEAR_EDGE
        && evidence.barrier(added) < ObjectTuning.NO_BARRIER * evidence.barrier(shape);
  }

  private float[] iterate(float firstBias, double leastSpan, Workers workers) {
    float[] guess = Fields.roots(known.depth().clone());
    known.background().stream().forEach(i -> guess[i] = 0);
    float bias = firstBias;
    for (int round = 0; round < ROUNDS; round++) {
      float[] advantage = evidence.advantage(guess, workers);
      BitSet shape = solve(advantage, bias, workers);
      while (span(shape) < leastSpan && bias < middleBias + 2 * ObjectTuning.BIAS_SPREAD) {
        bias += ObjectTuning.BIAS_SPREAD / 3;
        shape = solve(advantage, bias, workers);
      }
      for (int i = 0; i < guess.length && !shape.isEmpty(); i++) {
        guess[i] = shape.get(i) ? 1 : 0;
      }
    }
    return guess;
  }

  private BitSet solve(float[] advantage, float bias, Workers workers) {
    PottsSolver solver = new PottsSolver(new Problem(advantage, bias), ROUGHLY, workers);
    solver.solve();
    workers.checkCancelled();
    return withoutStrayParts(solver.slots());
  }

  /** The thing is label 0, and the background label 1. */
  private final class Problem implements PottsProblem {
    private final float[] advantage;
    private final float bias;

    Problem(float[] advantage, float bias) {
      this.advantage = advantage;
      this.bias = bias;
    }

    @Override
    public Grid grid() {
      return grid;
    }

    @Override
    public int labelCount() {
      return 2;
    }

    @Override
    public void readRow(int y, int z, float[][] costs, float[] weight) {
      int start = grid.index(0, y, z);
      System.arraycopy(boundaryWeight, start, weight, 0, grid.width());
      for (int x = 0, i = start; x < grid.width(); x++, i++) {
        costs[0][x] = known.background().get(i) ? Float.POSITIVE_INFINITY : 0;
        costs[1][x] = known.thing().get(i) ? Float.POSITIVE_INFINITY : advantage[i] + bias;
      }
    }
  }

  /**
   * Drops the unpainted parts beside the largest one that are small, or have a stroke of the
   * background on them.
   */
  private BitSet withoutStrayParts(byte[] slots) {
    BitSet shape = new BitSet();
    List<BitSet> parts = new ArrayList<>();
    for (int i = 0; i < slots.length; i++) {
      if (slots[i] == 1 && !shape.get(i)) {
        parts.add(Flood.from(grid, i, other -> slots[other] == 1));
        shape.or(parts.get(parts.size() - 1));
      }
    }
    int largest = parts.stream().mapToInt(BitSet::cardinality).max().orElse(0);
    for (BitSet part : parts) {
      int size = part.cardinality();
      if (!part.intersects(known.thing())
          && (size < ObjectTuning.LEAST_PART * largest
              || (size < largest && part.intersects(rejected)))) {
        shape.andNot(part);
      }
    }
    return shape;
  }

  /** From 0 for an outline through flat parts to 1 for one along strong edges. */
  private double edgeStrength(BitSet shape) {
    double strength = 0;
    int faces = 0;
    int[] strides = Fields.strides(grid);
    for (int i = shape.nextSetBit(0); i >= 0; i = shape.nextSetBit(i + 1)) {
      for (int side = 0; side < 4; side++) {
        int beside = Fields.neighbour(strides, i, side);
        if (beside >= 0 && !shape.get(beside)) {
          strength += 1 - (flatness[i] + flatness[beside]) / 2;
          faces++;
        }
      }
    }
    return strength / Math.max(1, faces);
  }

  /** The least share of the enclosure that a shape spans along an axis. */
  private double span(BitSet shape) {
    Box box = Mask.ofIndices(grid, shape).box();
    return IntStream.of(drawnAxes)
        .mapToDouble(axis -> box.length(axis) / Math.max(1.0, enclosure.length(axis)))
        .min()
        .orElseThrow();
  }

  private static BitSet likely(float[] guess) {
    BitSet shape = new BitSet();
    IntStream.range(0, guess.length).filter(i -> guess[i] > 0.5f).forEach(shape::set);
    return shape;
  }
}
