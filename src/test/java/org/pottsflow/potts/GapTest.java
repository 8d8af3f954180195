package org.pottsflow.potts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Spacing;
import org.pottsflow.parallel.Workers;
import org.pottsflow.primaldual.StopReason;

class GapTest {
  @AutoClose private final Workers workers = new Workers(2);

  static Stream<ArrayProblem> problems() {
    return Stream.concat(
        PottsProblems.awkwardGrids()
            .filter(grid -> grid.size() > 10)
            .flatMap(g -> Stream.of(PottsProblems.random(g, 4, 2), PottsProblems.random(g, 2, 3))),
        Stream.of(
            PottsProblems.twoLabels(PottsProblems.balls(new Grid(330, 130), 5)),
            PottsProblems.withEdges(PottsProblems.balls(new Grid(330, 130), 6)),
            PottsProblems.balls(new Grid(330, 130), 3),
            PottsProblems.balls(new Grid(140, 40, 22, PottsProblems.UNEQUAL), 4)));
  }

  /** In the larger problems, settled tiles are skipped and their part of the gap is remembered. */
  @ParameterizedTest
  @MethodSource("problems")
  void theGapIsThatOfTheWholeProblem(ArrayProblem problem) {
    PottsSolver solver = new PottsSolver(problem, SolverSettings.DEFAULT.withGap(0), workers);
    double floor =
        NaiveScheme.lowerBound(problem, new double[problem.labelCount()][3][problem.grid().size()]);
    while (solver.trace().size() < 64) {
      solver.advance(Integer.MAX_VALUE);
      double gap = solver.trace().get(solver.trace().size() - 1).gap();
      if (!Double.isNaN(gap)) {
        double energy = NaiveScheme.energy(problem, PottsProblems.widen(solver.softLabels()));
        double bound = NaiveScheme.lowerBound(problem, PottsProblems.spatialFlow(solver));
        assertThat(PottsProblems.largestExcessFlow(solver, problem)).isLessThan(1e-5);
        assertThat(gap).isCloseTo((energy - bound) / (energy - floor), within(2e-5));
      }
    }
    assertThat(solver.gap()).isLessThan(0.1);
  }

  @ParameterizedTest
  @MethodSource("problems")
  void theLabelsEnergyIsTheModels(ArrayProblem problem) {
    byte[] noisy = new PottsSolver(problem, SolverSettings.PLAIN, workers).slots();
    for (SolverSettings settings : List.of(SolverSettings.PLAIN, SolverSettings.DEFAULT)) {
      assertThat(new PottsSolver(problem, settings, workers).energy(noisy))
          .isCloseTo(NaiveScheme.energy(problem, noisy), withinPercentage(1e-4));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void theLowerBoundNeverExceedsTheEnergyOfAnyLabelling(int seed) {
    ArrayProblem problem = PottsProblems.random(new Grid(4, 2), 3, seed);
    double best = Double.POSITIVE_INFINITY;
    byte[] slots = new byte[8];
    for (int code = 0; code < Math.pow(3, 8); code++) {
      for (int x = 0, rest = code; x < 8; x++, rest /= 3) {
        slots[x] = (byte) (1 + rest % 3);
      }
      best = Math.min(best, NaiveScheme.energy(problem, slots));
    }
    PottsSolver solver = new PottsSolver(problem, SolverSettings.DEFAULT.withGap(1e-5), workers);

    double bound;
    boolean running;
    do {
      running = solver.advance(1).isEmpty();
      bound = NaiveScheme.lowerBound(problem, PottsProblems.spatialFlow(solver));
      assertThat(bound).isLessThanOrEqualTo(best + 1e-5);
    } while (running);

    // The relaxation is nearly tight on so small a grid.
    assertThat(bound).isCloseTo(best, within(0.1));
  }

  @ParameterizedTest
  @MethodSource("org.pottsflow.potts.PottsProblems#awkwardGrids")
  void aPairReachesTheEnergyOfThePublishedScheme(Grid grid) {
    ArrayProblem problem = PottsProblems.random(grid, 2, 7);
    NaiveScheme naive = new NaiveScheme(problem, 0.5, 3);
    IntStream.range(0, 600).forEach(k -> naive.iterate());
    PottsSolver solver = new PottsSolver(problem, SolverSettings.DEFAULT.withGap(1e-5), workers);
    assertThat(solver.solve()).isEqualTo(StopReason.GAP);
    assertThat(solver.state().layout.labels).isEqualTo(1);
    assertThat(NaiveScheme.energy(problem, PottsProblems.widen(solver.softLabels())))
        .isCloseTo(NaiveScheme.lowerBound(problem, naive.q), within(2e-4 * grid.size()));
  }

  /**
   * Most tiles of such a problem are settled from the start, wherever the boundary lies among them.
   */
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 5})
  void clearCostsGiveTheirOwnLabelsAtEveryPixel(int labels) {
    Random random = new Random(labels);
    for (int round = 0; round < 40; round++) {
      Grid grid = round % 4 == 0 ? new Grid(130, 60, 14, Spacing.PIXELS) : new Grid(240, 160);
      int column = 20 + random.nextInt(grid.width() - 40);
      int row = 10 + random.nextInt(grid.height() - 20);
      ArrayProblem problem = PottsProblems.blank(grid, labels, 0.5f);
      byte[] truth = new byte[grid.size()];
      float contrast = 2 + 4 * random.nextFloat();
      for (int i = 0; i < truth.length; i++) {
        truth[i] =
            (byte)
                (i % grid.width() < column
                    ? 1
                    : i / grid.width() % grid.height() < row ? 2 : labels);
        for (int label = 0; label < labels; label++) {
          problem.costs()[label][i] = label + 1 == truth[i] ? 0 : contrast;
        }
      }
      PottsSolver solver = new PottsSolver(problem, SolverSettings.DEFAULT, workers);
      assertThat(solver.solve()).isEqualTo(StopReason.GAP);
      assertThat(Arrays.mismatch(solver.slots(), truth))
          .as("first wrong voxel, boundaries at %d and %d", column, row)
          .isEqualTo(-1);
    }
  }
}
