package org.pottsflow.primaldual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The paper's claims, as facts about the solver. */
class TheoryTest {
  private static final double[] TWO_PLATEAUS = {0, 0, 0, 0, 4, 4};

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.25, 0.5, 0.9, 1})
  void underEqualityConstraintsEveryAlphaGivesChambolleAndPocksIterates(double alpha) {
    Random random = new Random(1);
    LinearOperator a = SaddlePointProblems.gaussian(random, 6, 15);
    double[] b = SaddlePointProblems.gaussian(random, 6);
    double r = 5;
    double s = 11;
    double[] x = new double[15];
    double[] y = new double[6];

    for (Point iterate :
        SaddlePointProblems.iterates(BasisPursuit.problem(a, b), new Steps(alpha, r, s), 80)) {
      // (6.2), written out
      double[] pull = new double[15];
      a.applyTranspose(y, pull);
      double[] extrapolated = new double[15];
      for (int i = 0; i < x.length; i++) {
        double v = x[i] + pull[i] / r;
        double next = Math.signum(v) * Math.max(Math.abs(v) - 1 / r, 0);
        extrapolated[i] = 2 * next - x[i];
        x[i] = next;
      }
      double[] product = SaddlePointProblems.times(a, extrapolated);
      Arrays.setAll(y, j -> y[j] - (product[j] - b[j]) / s);

      assertThat(iterate.x()).containsExactly(x, within(1e-12));
      assertThat(iterate.y()).containsExactly(y, within(1e-12));
    }
    assertThat(Vectors.norm(x)).isGreaterThan(0.1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.25, 0.5, 0.75})
  void withAConstrainedDualAlphaChangesTheIteratesButNotTheSolution(double alpha) {
    SaddlePointProblem problem = SaddlePointProblems.denoising(TWO_PLATEAUS, 1);
    Steps steps = new Steps(alpha, 2.1, 2);
    Point third = SaddlePointProblems.iterates(problem, steps, 3).get(2);
    Point classic = SaddlePointProblems.iterates(problem, new Steps(1, 2.1, 2), 3).get(2);

    assertThat(Vectors.norm(third.plus(-1, classic).x())).isGreaterThan(1e-3);
    // Each plateau moves by the weight over its length.
    assertThat(PrimalDual.solve(problem, steps, Options.DEFAULT).point().x())
        .containsExactly(new double[] {0.25, 0.25, 0.25, 0.25, 3.5, 3.5}, within(1e-7));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3, 0.5, 0.8, 1})
  void neitherTheDistanceToTheSolutionNorTheStepGrowsInTheHNorm(double alpha) {
    Random random = new Random(2);
    for (int trial = 0; trial < 10; trial++) {
      SaddlePointProblem problem =
          trial % 2 == 0
              ? SaddlePointProblems.denoising(SaddlePointProblems.gaussian(random, 12), 0.4)
              : BasisPursuit.problem(
                  SaddlePointProblems.gaussian(random, 4, 9),
                  SaddlePointProblems.gaussian(random, 4));
      LinearOperator a = problem.a();
      Steps steps =
          Steps.generalized(alpha, SpectralRadius.upperBound(a), Math.exp(random.nextGaussian()));
      Solution solution =
          PrimalDual.solve(
              problem, steps, Options.DEFAULT.withTolerance(1e-13, Options.Norm.EUCLIDEAN));
      assertThat(solution.stopReason()).isEqualTo(StopReason.STEP_LENGTH);

      List<Point> u = SaddlePointProblems.iterates(problem, steps, 150);
      for (int k = 2; k < u.size(); k++) {
        assertThat(SaddlePointProblems.squaredDistance(a, steps, u.get(k), solution.point()))
            .as("Theorem 4.1, trial %d, iteration %d", trial, k)
            .isLessThan(
                SaddlePointProblems.squaredDistance(a, steps, u.get(k - 1), solution.point())
                    + 1e-11);
        assertThat(SaddlePointProblems.squaredDistance(a, steps, u.get(k), u.get(k - 1)))
            .as("Lemma 5.1, trial %d, iteration %d", trial, k)
            .isLessThan(
                SaddlePointProblems.squaredDistance(a, steps, u.get(k - 1), u.get(k - 2)) + 1e-14);
      }
    }
  }

  @Test
  void theCounterexampleConvergesJustAboveThreeQuartersAndDivergesJustBelow() {
    assertThat(counterexample(0.76).stopReason()).isEqualTo(StopReason.STEP_LENGTH);
    assertThat(counterexample(0.76).point().x()[0]).isCloseTo(0, within(1e-8));
    assertThat(counterexample(0.75).stopReason()).isEqualTo(StopReason.ITERATION_LIMIT);
    assertThat(counterexample(0.74).stopReason()).isEqualTo(StopReason.DIVERGED);
  }

  @Test
  void theErgodicAverageIsTheMeanOfThePredictorsAndStaysInTheDualSet() {
    SaddlePointProblem problem = SaddlePointProblems.denoising(TWO_PLATEAUS, 0.3);
    Steps steps = Steps.optimal(4, 1);
    Point previous = new Point(new double[6], new double[5]);
    Point mean = previous;
    for (Point u : SaddlePointProblems.iterates(problem, steps, 7)) {
      // Undoing (1.5d) gives the predictor.
      Point predictor = u.copy();
      double[] aStep = SaddlePointProblems.times(problem.a(), u.plus(-1, previous).x());
      Vectors.add(predictor.y(), 0.5 / steps.s(), aStep);
      mean = mean.plus(1.0 / 7, predictor);
      previous = u;
    }

    Point average = PrimalDual.solve(problem, steps, SaddlePointProblems.exactly(7)).average();

    assertThat(average.x()).containsExactly(mean.x(), within(1e-13));
    assertThat(average.y()).containsExactly(mean.y(), within(1e-13));
    assertThat(Vectors.largestMagnitude(average.y())).isBetween(0.2, 0.3 + 1e-15);
  }

  private static Solution counterexample(double r) {
    SaddlePointProblem problem =
        SaddlePointProblem.equalityConstrained(
            ProximalMap.zero(), LinearOperator.of(new double[][] {{1}}), new double[1]);
    Point start = new Point(new double[] {1}, new double[] {1});
    return PrimalDual.solve(problem, new Steps(1, r, 1), start, Options.DEFAULT);
  }
}
