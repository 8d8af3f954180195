package org.pottsflow.primaldual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PrimalDualTest {
  private static final SaddlePointProblem DENOISING =
      SaddlePointProblems.denoising(SaddlePointProblems.gaussian(new Random(3), 20), 0.5);
  private static final Steps STEPS = Steps.optimal(4, 1);
  private static final LinearOperator SUM = LinearOperator.of(new double[][] {{1, 1, 1}});

  @Test
  void theRulesGiveThePapersProductsWithAMargin() {
    assertThat(product(Steps.classic(8, 3))).isCloseTo(8.08, within(1e-12));
    assertThat(product(Steps.optimal(8, 3))).isCloseTo(6.06, within(1e-12));
    assertThat(product(Steps.generalized(0.25, 16, 3))).isCloseTo(13.13, within(1e-12));
    assertThat(Steps.heuristic(2, 100)).isEqualTo(new Steps(1, 0.2, 20));
  }

  @Test
  void anIterationTakesOneProductWithAAndOneWithItsTranspose() {
    int[] products = new int[2];
    LinearOperator counted =
        new LinearOperator() {
          @Override
          public int rows() {
            return DENOISING.a().rows();
          }

          @Override
          public int columns() {
            return DENOISING.a().columns();
          }

          @Override
          public void apply(double[] x, double[] result) {
            products[0]++;
            DENOISING.a().apply(x, result);
          }

          @Override
          public void applyTranspose(double[] y, double[] result) {
            products[1]++;
            DENOISING.a().applyTranspose(y, result);
          }
        };

    PrimalDual.solve(
        new SaddlePointProblem(DENOISING.f(), counted, DENOISING.g()),
        STEPS,
        SaddlePointProblems.exactly(70));

    // The start needs Ax⁰ once.
    assertThat(products).containsExactly(71, 70);
  }

  @Test
  void aWarmStartContinuesTheRunAndLeavesItsArraysAlone() {
    Point half = PrimalDual.solve(DENOISING, STEPS, SaddlePointProblems.exactly(9)).point();
    Point kept = half.copy();

    Point resumed =
        PrimalDual.solve(DENOISING, STEPS, half, SaddlePointProblems.exactly(6)).point();

    Point whole = PrimalDual.solve(DENOISING, STEPS, SaddlePointProblems.exactly(15)).point();
    assertThat(resumed.x()).isEqualTo(whole.x());
    assertThat(resumed.y()).isEqualTo(whole.y());
    assertThat(half.x()).isEqualTo(kept.x());
  }

  @Test
  void theListenerHearsEachIterationUntilTheCallerCancels() {
    List<Integer> heard = new ArrayList<>();
    Options options =
        Options.DEFAULT
            .withListener(iterate -> heard.add(iterate.number()))
            .withCancellation(() -> heard.size() == 3);

    Solution solution = PrimalDual.solve(DENOISING, STEPS, options);

    assertThat(heard).containsExactly(1, 2, 3);
    assertThat(solution.iterations()).isEqualTo(3);
    assertThat(solution.stopReason()).isEqualTo(StopReason.CANCELLED);
  }

  @Test
  void constraintsThatCannotBeMetAreInfeasible() {
    SaddlePointProblem outOfReach =
        SaddlePointProblem.equalityConstrained(ProximalMap.box(0, 1), SUM, new double[] {3.01});
    assertThat(stop(outOfReach)).isEqualTo(StopReason.INFEASIBLE);

    Random random = new Random(4);
    for (int trial = 0; trial < 10; trial++) {
      LinearOperator tall = SaddlePointProblems.gaussian(random, 12, 5);
      assertThat(BasisPursuit.solve(tall, SaddlePointProblems.gaussian(random, 12)).stopReason())
          .isEqualTo(StopReason.INFEASIBLE);
    }
  }

  @Test
  void anUnboundedObjectiveHasNoSaddlePoint() {
    ProximalMap slope = ProximalMap.zero().plusLinear(new double[] {1, 0, 0});

    assertThat(stop(SaddlePointProblem.equalityConstrained(slope, SUM, new double[] {1})))
        .isEqualTo(StopReason.INFEASIBLE);
  }

  @Test
  void aLongDriftTowardsASolutionIsNotMistakenForInfeasibility() {
    // x stays 0 while y creeps up to 1, by b/s in each iteration.
    Solution solution =
        PrimalDual.solve(
            BasisPursuit.problem(SUM, new double[] {1e-4}), Steps.optimal(3, 1), Options.DEFAULT);

    assertThat(solution.iterations()).isGreaterThan(10_000);
    assertThat(solution.stopReason()).isEqualTo(StopReason.STEP_LENGTH);
  }

  @Test
  void aMapThatGivesNanStopsTheRunAtOnce() {
    SaddlePointProblem broken =
        new SaddlePointProblem((v, r) -> v[1] = Double.NaN, SUM, ProximalMap.zero());

    Solution solution = PrimalDual.solve(broken, STEPS, Assignment.PAPER_OPTIONS);

    assertThat(solution.stopReason()).isEqualTo(StopReason.DIVERGED);
    assertThat(solution.iterations()).isEqualTo(1);
  }

  @Test
  void badInputIsRefusedByName() {
    refused("A[1][0] must be finite", () -> LinearOperator.of(new double[][] {{1}, {Double.NaN}}));
    refused("A[1] must have 2 entries", () -> LinearOperator.of(new double[][] {{1, 2}, {3}}));
    refused("b must have 1 entries, but has 2", () -> BasisPursuit.solve(SUM, new double[2]));
    refused("b[0] must be finite", () -> BasisPursuit.problem(SUM, new double[] {Double.NaN}));
    refused("alpha must be in [0, 1], but was 1.5", () -> new Steps(1.5, 1, 1));
    refused("rho must be positive", () -> Steps.optimal(Double.NaN, 1));
    refused("a box needs lower <= upper", () -> ProximalMap.box(1, 0));
    refused("the tolerance", () -> Options.DEFAULT.withTolerance(-1, Options.Norm.MAXIMUM));
    Point small = new Point(new double[2], new double[19]);
    refused("x must have 20", () -> PrimalDual.solve(DENOISING, STEPS, small, Options.DEFAULT));
    ProximalMap tooShort = ProximalMap.zero().plusLinear(new double[2]);
    refused("c must have 3", () -> stop(new SaddlePointProblem(tooShort, SUM, ProximalMap.zero())));
  }

  private static void refused(String message, Runnable call) {
    assertThatIllegalArgumentException().isThrownBy(call::run).withMessageStartingWith(message);
  }

  private static StopReason stop(SaddlePointProblem problem) {
    return PrimalDual.solve(problem, Steps.optimal(3, 1), Options.DEFAULT).stopReason();
  }

  private static double product(Steps steps) {
    return steps.r() * steps.s();
  }
}
