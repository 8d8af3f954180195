package org.pottsflow.potts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Spacing;
import org.pottsflow.parallel.Workers;
import org.pottsflow.primaldual.StopReason;

class PottsSolverTest {
  private static final Grid GRID = new Grid(150, 90);
  private static final SolverSettings TUNED = SolverSettings.DEFAULT;

  @AutoClose private final Workers workers = new Workers(2);

  static Stream<SolverSettings> bothSolvers() {
    return Stream.of(TUNED, SolverSettings.PLAIN);
  }

  static Stream<Grid> largeGrids() {
    return Stream.of(
        new Grid(301, 277),
        new Grid(3, 2000),
        new Grid(3000, 2),
        new Grid(70, 131, 13, PottsProblems.UNEQUAL),
        new Grid(9, 5, 90, new Spacing(2, 2, 1, "mm")));
  }

  private PottsSolver solved(PottsProblem problem, SolverSettings settings) {
    PottsSolver solver = new PottsSolver(problem, settings, workers);
    solver.solve();
    return solver;
  }

  @ParameterizedTest
  @MethodSource("largeGrids")
  void theThreadCountNeverChangesAResult(Grid grid) {
    ArrayProblem problem = PottsProblems.balls(grid, 1);
    for (SolverSettings settings : List.of(TUNED, SolverSettings.PLAIN)) {
      PottsSolver expected = solved(problem, settings.withMaxIterations(43));
      for (int threads : new int[] {1, 7}) {
        try (Workers others = new Workers(threads)) {
          PottsSolver solver = new PottsSolver(problem, settings.withMaxIterations(43), others);
          solver.solve();
          assertThat(solver.trace()).isEqualTo(expected.trace());
          assertThat(Arrays.deepEquals(solver.softLabels(), expected.softLabels())).isTrue();
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("largeGrids")
  void theTunedSolverFindsThePublishedSchemesLabels(Grid grid) {
    ArrayProblem problem = PottsProblems.balls(grid, 2);
    PottsSolver plain = solved(problem, SolverSettings.PLAIN.withAde(0).withGap(1e-4));

    PottsSolver tuned = new PottsSolver(problem, TUNED, workers);

    assertThat(tuned.solve()).isEqualTo(StopReason.GAP);
    assertThat(PottsProblems.agreement(tuned.slots(), plain.slots())).isGreaterThan(0.995);
  }

  @Test
  void aVolumeSweptInBlocksOfSlicesComesOutAsOneSweptWhole() {
    Grid grid = new Grid(200, 66, 130, PottsProblems.UNEQUAL);
    ArrayProblem problem = PottsProblems.balls(grid, 13);
    SolverSettings settings = TUNED.withMaxIterations(2 * LevelSolver.SWEEP);
    try (Workers one = new Workers(1);
        Workers eight = new Workers(8)) {
      assertThat(BandPartition.of(RowLayout.of(grid, 3, false), 1).slices())
          .isLessThan(grid.depth());
      assertThat(BandPartition.of(RowLayout.of(grid, 3, false), 8).slices())
          .isEqualTo(BandPartition.ALL);
      PottsSolver blocked = new PottsSolver(problem, settings, one);

      blocked.solve();

      PottsSolver whole = new PottsSolver(problem, settings, eight);
      whole.solve();
      assertThat(blocked.trace())
          .isEqualTo(whole.trace())
          .isEqualTo(solved(problem, settings).trace());
    }
  }

  @ParameterizedTest
  @MethodSource("bothSolvers")
  void singleStepsGiveTheSameRun(SolverSettings settings) {
    ArrayProblem problem = PottsProblems.balls(new Grid(300, 190), 3);
    PottsSolver stepped = new PottsSolver(problem, settings, workers);

    for (int k = 1; stepped.advance(1).isEmpty(); k++) {
      assertThat(stepped.trace()).hasSize(k);
    }

    assertThat(stepped.trace()).isEqualTo(solved(problem, settings).trace());
  }

  @ParameterizedTest
  @MethodSource("largeGrids")
  void labelsThatWereReadOnTheWayEndAsThoseReadOnce(Grid grid) {
    ArrayProblem problem = PottsProblems.balls(grid, 4);
    Arrays.fill(problem.boundaryWeight(), 2);
    SolverSettings settings = TUNED.withMaxIterations(100);
    PottsSolver watched = new PottsSolver(problem, settings, workers);

    do {
      Arrays.fill(watched.slots(), (byte) 0);
    } while (watched.advance(5).isEmpty());

    assertThat(watched.slots()).isEqualTo(solved(problem, settings).slots());
  }

  @Test
  void sFallsInALongRunAndReturnsForGoodAtASmallGap() {
    StepSizes.Balance balance = new StepSizes.Balance(6);

    assertThat(balance.after(48, 0.05)).isEqualTo(6);
    assertThat(balance.after(128, 0.01)).isStrictlyBetween(2.0, 6.0);
    assertThat(balance.after(2000, 0.002)).isPositive().isEqualTo(balance.after(4000, 0.002));
    assertThat(balance.after(4016, 0.0005)).isEqualTo(6);
    assertThat(balance.after(4032, 0.002)).isEqualTo(6);
  }

  @ParameterizedTest
  @MethodSource("bothSolvers")
  void aSeedKeepsItsLabelAtEveryIteration(SolverSettings settings) {
    ArrayProblem problem = PottsProblems.blank(GRID, 3, 50);
    Arrays.fill(problem.costs()[2], 1000);
    int seed = GRID.index(70, 40, 0);
    problem.costs()[0][seed] = Float.POSITIVE_INFINITY;
    problem.costs()[1][seed] = Float.POSITIVE_INFINITY;
    PottsSolver solver = new PottsSolver(problem, settings.withMaxIterations(30), workers);

    do {
      assertThat(solver.slots()[seed]).isEqualTo((byte) 3);
      assertThat(solver.softLabels()[2][seed]).isEqualTo(1);
    } while (solver.advance(1).isEmpty());
  }

  @ParameterizedTest
  @MethodSource("bothSolvers")
  void constantCostsGiveTheCheapestLabelAndNoGap(SolverSettings settings) {
    ArrayProblem problem = PottsProblems.blank(GRID, 3, 0.5f);
    Arrays.fill(problem.costs()[0], 3);
    Arrays.fill(problem.costs()[1], 2);
    Arrays.fill(problem.costs()[2], 2);

    PottsSolver solver = new PottsSolver(problem, settings, workers);

    assertThat(solver.solve().converged()).isTrue();
    assertThat(solver.slots()).containsOnly(2);
    assertThat(solver.gap()).isZero();
    assertThat(solver.energy(solver.slots())).isEqualTo(2.0 * GRID.size());
  }

  @ParameterizedTest
  @MethodSource("bothSolvers")
  void withoutSmoothnessEachPixelTakesItsCheapestLabel(SolverSettings settings) {
    ArrayProblem problem = PottsProblems.random(GRID, 2, 4);
    Arrays.fill(problem.boundaryWeight(), 0);
    byte[] cheapest = new byte[GRID.size()];
    for (int x = 0; x < cheapest.length; x++) {
      cheapest[x] = (byte) (problem.costs()[0][x] <= problem.costs()[1][x] ? 1 : 2);
    }

    PottsSolver solver = new PottsSolver(problem, settings, workers);

    assertThat(solver.solve().converged()).isTrue();
    assertThat(solver.slots()).isEqualTo(cheapest);
    assertThat(solver.gap()).isZero();
  }

  /** A disc of radius R gains πR² and pays 2 · 2πRμ, so it lives while μ < R / 4. */
  @ParameterizedTest
  @ValueSource(floats = {1e-8f, 3.5f, 6, 300})
  void aDiscSurvivesOnlyWhileItsAreaOutweighsItsBoundary(float mu) {
    ArrayProblem problem = PottsProblems.blank(GRID, 2, mu);
    for (int x = 0; x < GRID.size(); x++) {
      boolean inside = Math.hypot(x % 150 - 70, Math.floorDiv(x, 150) - 45) < 20;
      problem.costs()[inside ? 0 : 1][x] = 1;
    }

    PottsSolver solver = new PottsSolver(problem, TUNED, workers);

    assertThat(solver.solve()).isEqualTo(StopReason.GAP);
    assertThat(solver.slots()[GRID.index(70, 45, 0)]).isEqualTo((byte) (mu < 5 ? 2 : 1));
  }

  @Test
  void scalingCostsAndSmoothnessTogetherChangesNothing() {
    ArrayProblem scaled = PottsProblems.balls(GRID, 5);
    for (int x = 0; x < GRID.size(); x++) {
      scaled.boundaryWeight()[x] *= 1024;
      for (float[] cost : scaled.costs()) {
        cost[x] *= 1024;
      }
    }

    assertThat(solved(scaled, TUNED).trace())
        .isEqualTo(solved(PottsProblems.balls(GRID, 5), TUNED).trace());
  }

  @Test
  void alphaChangesTheSpeedAndNotTheAnswer() {
    ArrayProblem problem = PottsProblems.balls(GRID, 6);
    PottsSolver half = solved(problem, SolverSettings.PLAIN);
    PottsSolver one = solved(problem, SolverSettings.PLAIN.withAlpha(1));

    assertThat(half.stepProduct()).isCloseTo(0.75 * 12, within(1e-12));
    assertThat(one.stepProduct()).isCloseTo(12, within(1e-12));
    assertThat(half.trace().size()).isLessThan(one.trace().size());
    assertThat(PottsProblems.agreement(half.slots(), one.slots())).isGreaterThan(0.999);
    assertThat(solved(problem, SolverSettings.PLAIN.withAlpha(0)).trace()).isEqualTo(one.trace());
  }

  @Test
  void thePlainSolverStopsAtTheFirstSmallAde() {
    PottsSolver solver =
        new PottsSolver(PottsProblems.balls(new Grid(320, 200), 7), SolverSettings.PLAIN, workers);

    assertThat(solver.solve()).isEqualTo(StopReason.ADE);
    List<Progress> trace = solver.trace();
    assertThat(trace.stream().filter(step -> step.ade() < 1e-7))
        .containsExactly(trace.get(trace.size() - 1));
  }

  @Test
  void theIterationLimitIsExactAndEndsWithAGap() {
    PottsSolver solver =
        new PottsSolver(PottsProblems.balls(GRID, 8), TUNED.withMaxIterations(11), workers);

    assertThat(solver.solve()).isEqualTo(StopReason.ITERATION_LIMIT);
    assertThat(solver.trace()).hasSize(11);
    assertThat(solver.trace().get(10).gap()).isPositive();
  }

  @Test
  void overflowIsReportedAsDivergence() {
    SolverSettings absurd = SolverSettings.PLAIN.withS(1e-42);

    assertThat(new PottsSolver(PottsProblems.balls(GRID, 9), absurd, workers).solve())
        .isEqualTo(StopReason.DIVERGED);
  }

  @Test
  void cancellingRunsNoFurtherIteration() {
    AtomicBoolean cancelled = new AtomicBoolean();
    ArrayProblem problem = PottsProblems.balls(GRID, 10);
    try (Workers cancellable = new Workers(2, cancelled::get)) {
      PottsSolver solver = new PottsSolver(problem, TUNED, cancellable);
      solver.advance(3);
      float[][] before = solver.softLabels();

      cancelled.set(true);

      assertThat(solver.solve()).isEqualTo(StopReason.CANCELLED);
      assertThat(solver.trace()).hasSize(3);
      assertThat(solver.softLabels()).isDeepEqualTo(before);
      assertThatThrownBy(() -> new PottsSolver(problem, TUNED, cancellable))
          .isInstanceOf(CancellationException.class);
    }
  }

  @Test
  void recycledMemoryKeepsNothingOfTheEarlierSolve() {
    SolverMemory memory = SolverMemory.recycling();
    PottsSolver first = new PottsSolver(PottsProblems.random(GRID, 3, 12), TUNED, workers, memory);
    first.solve();
    ArrayProblem problem = PottsProblems.balls(GRID, 12);

    PottsSolver second = new PottsSolver(problem, TUNED, workers, memory);
    second.solve();

    assertThat(second.state().array(0)).isSameAs(first.state().array(0));
    assertThat(second.trace()).isEqualTo(solved(problem, TUNED).trace());
  }

  @Test
  void unsoundProblemsAndSettingsAreRefused() {
    ArrayProblem notANumber = PottsProblems.blank(GRID, 2, 1);
    notANumber.costs()[1][77] = Float.NaN;

    assertThatIllegalArgumentException().isThrownBy(() -> solved(notANumber, TUNED));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> solved(PottsProblems.blank(GRID, 65, 1), TUNED))
        .withMessageContaining("65");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TUNED.withAlpha(1.5))
        .withMessage("alpha must be in [0, 1], but was 1.5");
  }
}
