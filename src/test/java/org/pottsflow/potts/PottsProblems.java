package org.pottsflow.potts;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Spacing;

/** Seeded problems, and a solver's variables as plain arrays. */
final class PottsProblems {
  static final Spacing UNEQUAL = new Spacing(0.3, 0.2, 0.7, "µm");

  private PottsProblems() {}

  /** Widths on both sides of a vector's length, and every degenerate shape. */
  static Stream<Grid> awkwardGrids() {
    return Stream.of(
        new Grid(1, 1),
        new Grid(1, 23),
        new Grid(37, 1),
        new Grid(15, 9),
        new Grid(16, 5),
        new Grid(17, 70),
        new Grid(48, 3),
        new Grid(67, 19),
        new Grid(1, 1, 7, Spacing.PIXELS),
        new Grid(19, 6, 5, Spacing.PIXELS),
        new Grid(33, 17, 9, UNEQUAL));
  }

  /** Random costs and μ, with one pixel in twenty a seed. */
  static ArrayProblem random(Grid grid, int labels, long seed) {
    Random random = new Random(seed);
    ArrayProblem problem = blank(grid, labels, 0);
    for (int x = 0; x < grid.size(); x++) {
      int only = random.nextInt(20) == 0 ? random.nextInt(labels) : -1;
      for (int i = 0; i < labels; i++) {
        problem.costs()[i][x] =
            only < 0 || only == i ? 2 * random.nextFloat() - 0.5f : Float.POSITIVE_INFINITY;
      }
      problem.boundaryWeight()[x] = random.nextInt(10) == 0 ? 0 : 0.6f * random.nextFloat();
    }
    return problem;
  }

  /** Three labels: two balls on a background, under mild noise, so that most tiles settle. */
  static ArrayProblem balls(Grid grid, long seed) {
    Random random = new Random(seed);
    ArrayProblem problem = blank(grid, 3, 0.5f);
    for (int x = 0; x < grid.size(); x++) {
      int truth = ballAt(grid, x);
      for (int i = 0; i < 3; i++) {
        problem.costs()[i][x] = (i == truth ? 0 : 0.6f) + 0.7f * random.nextFloat();
      }
    }
    return problem;
  }

  /** The label, from 0, that {@link #balls} favours at an index. */
  static int ballAt(Grid grid, int index) {
    double x = index % grid.width();
    double y = index / grid.width() % grid.height();
    double z = Math.floorDiv(index, grid.sliceSize()) - (grid.depth() - 1) / 2.0;
    double radius = Math.min(grid.width(), grid.height()) / 6.0;
    for (int ball = 1; ball <= 2; ball++) {
      double dx = x - grid.width() * ball / 3.0;
      double dy = y - grid.height() * ball / 3.0;
      if (dx * dx + dy * dy + z * z < radius * radius) {
        return ball;
      }
    }
    return 0;
  }

  /** Zero costs and a uniform μ. */
  static ArrayProblem blank(Grid grid, int labels, float mu) {
    float[] weight = new float[grid.size()];
    Arrays.fill(weight, mu);
    return new ArrayProblem(grid, new float[labels][grid.size()], weight);
  }

  static double[][] labelling(PottsSolver solver) {
    return planes(solver.state(), solver.state().layout::labelling);
  }

  /** By label, axis and index. */
  static double[][][] spatialFlow(PottsSolver solver) {
    SolverState state = solver.state();
    RowLayout layout = state.layout;
    double[][] x = planes(state, layout::flowX);
    double[][] y = planes(state, layout::flowY);
    double[][] z =
        layout.volume ? planes(state, layout::flowZ) : new double[layout.labels][x[0].length];
    double[][][] flow = new double[layout.labelCount()][][];
    Arrays.setAll(
        flow,
        i ->
            i < layout.labels
                ? new double[][] {x[i], y[i], z[i]}
                : new double[][] {negated(x[0]), negated(y[0]), negated(z[0])});
    return flow;
  }

  private static double[] negated(double[] values) {
    return Arrays.stream(values).map(value -> -value).toArray();
  }

  /** The most by which a flow's length exceeds μ. Above 0, the flows bound nothing. */
  static double largestExcessFlow(PottsSolver solver, ArrayProblem problem) {
    return Arrays.stream(spatialFlow(solver))
        .flatMapToDouble(
            q ->
                IntStream.range(0, q[0].length)
                    .mapToDouble(
                        i ->
                            Math.sqrt(q[0][i] * q[0][i] + q[1][i] * q[1][i] + q[2][i] * q[2][i])
                                - problem.boundaryWeight()[i]))
        .max()
        .orElseThrow();
  }

  /** The problem's first two labels. */
  static ArrayProblem twoLabels(ArrayProblem problem) {
    return new ArrayProblem(
        problem.grid(), Arrays.copyOf(problem.costs(), 2), problem.boundaryWeight());
  }

  /** The problem with a low μ at single pixels, which a coarser grid averages away. */
  static ArrayProblem withEdges(ArrayProblem problem) {
    float[] weight = problem.boundaryWeight().clone();
    for (int i = 0; i < weight.length; i += 7) {
      weight[i] /= 50;
    }
    return new ArrayProblem(problem.grid(), problem.costs(), weight);
  }

  static double[][] widen(float[][] fields) {
    double[][] wide = new double[fields.length][fields[0].length];
    for (int i = 0; i < fields.length; i++) {
      float[] field = fields[i];
      Arrays.setAll(wide[i], x -> field[x]);
    }
    return wide;
  }

  static double agreement(byte[] a, byte[] b) {
    int same = 0;
    for (int i = 0; i < a.length; i++) {
      same += a[i] == b[i] ? 1 : 0;
    }
    return (double) same / a.length;
  }

  private static double[][] planes(SolverState state, IntUnaryOperator planeOfLabel) {
    Grid grid = state.layout.grid;
    double[][] planes = new double[state.layout.labels][grid.size()];
    for (int i = 0; i < planes.length; i++) {
      int plane = planeOfLabel.applyAsInt(i);
      Arrays.setAll(
          planes[i],
          index -> {
            int y = index / grid.width() % grid.height();
            int rowAt = state.offset(y, index / grid.sliceSize());
            return state.array(y)[rowAt + plane + index % grid.width()];
          });
    }
    return planes;
  }
}
