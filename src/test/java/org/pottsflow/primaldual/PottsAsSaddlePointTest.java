package org.pottsflow.primaldual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pottsflow.image.Grid;
import org.pottsflow.parallel.Workers;
import org.pottsflow.potts.ArrayProblem;
import org.pottsflow.potts.PottsSolver;
import org.pottsflow.potts.SolverSettings;

/** The Potts kernel is scheme (1.5) on problem (6.4). */
class PottsAsSaddlePointTest {
  private static final float MU = 0.2f;
  private static final double S = 3;

  @ParameterizedTest
  @ValueSource(doubles = {0.25, 0.5, 1})
  void theGenericSolverFollowsTheKernelsIterates(double alpha) {
    FlowConservation a = new FlowConservation(21, 13, 3);
    Random random = new Random(8);
    float[][] costs = new float[a.labels()][a.pixels()];
    for (int i = 0; i < a.rows(); i++) {
      costs[i / a.pixels()][i % a.pixels()] = random.nextFloat();
    }
    float[] weight = new float[a.pixels()];
    Arrays.fill(weight, MU);
    SaddlePointProblem problem =
        SaddlePointProblem.equalityConstrained(flows(a, costs), a, new double[a.rows()]);
    Steps steps = new Steps(alpha, (1 - alpha + alpha * alpha) * (9 + a.labels()) / S, S);

    try (Workers workers = new Workers(1)) {
      PottsSolver kernel =
          new PottsSolver(
              new ArrayProblem(new Grid(a.width(), a.height()), costs, weight),
              SolverSettings.PLAIN.withAlpha(alpha).withS(S),
              workers);
      Point point = start(a, costs);
      for (int k = 0; k < 60; k++) {
        Point next = PrimalDual.solve(problem, steps, point, Problems.exactly(1)).point();
        kernel.advance(1);

        double ade = Vectors.norm(next.plus(-1, point).y()) / a.rows();
        assertThat(kernel.trace().get(k).ade()).isCloseTo(ade, within(1e-3 * ade));
        assertSameLabelling(kernel.softLabels(), next.y());
        point = next;
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 9})
  void powerIterationComesCloseToNinePlusMButNeverPassesIt(int labels) {
    FlowConservation a = new FlowConservation(17, 11, labels);
    double[] x = Problems.gaussian(new Random(9), a.columns());
    for (int k = 0; k < 400; k++) {
      a.applyTranspose(Problems.times(a, Vectors.scaled(1 / Vectors.norm(x), x)), x);
    }

    assertThat(Vectors.norm(x)).isBetween(8.8 + labels, 9.0 + labels);
    assertThat(SpectralRadius.upperBound(a)).isGreaterThan(Vectors.norm(x));
  }

  /** The kernel shows u made feasible: cut off at 0, and scaled to sum to 1. */
  private static void assertSameLabelling(float[][] soft, double[] u) {
    int pixels = soft[0].length;
    for (int pixel = 0; pixel < pixels; pixel++) {
      double sum = 0;
      for (int i = pixel; i < u.length; i += pixels) {
        sum += Math.max(0, u[i]);
      }
      for (int i = pixel; i < u.length; i += pixels) {
        assertThat((double) soft[i / pixels][pixel])
            .as("label %d at pixel %d", i / pixels, pixel)
            .isCloseTo(Math.max(0, u[i]) / sum, within(1e-4));
      }
    }
  }

  /** f of (6.4a). */
  private static ProximalMap flows(FlowConservation a, float[][] costs) {
    return (v, r) -> {
      for (int pixel = 0; pixel < a.pixels(); pixel++) {
        v[pixel] += 1 / r;
        for (int i = 0; i < a.labels(); i++) {
          v[a.sink(i, pixel)] = Math.min(v[a.sink(i, pixel)], costs[i][pixel]);
          double length = Math.hypot(v[a.flow(i, 0, pixel)], v[a.flow(i, 1, pixel)]);
          v[a.flow(i, 0, pixel)] /= Math.max(1, length / MU);
          v[a.flow(i, 1, pixel)] /= Math.max(1, length / MU);
        }
      }
    };
  }

  private static Point start(FlowConservation a, float[][] costs) {
    Point start = new Point(new double[a.columns()], new double[a.rows()]);
    for (int pixel = 0; pixel < a.pixels(); pixel++) {
      int cheapest = 0;
      for (int i = 1; i < a.labels(); i++) {
        cheapest = costs[i][pixel] < costs[cheapest][pixel] ? i : cheapest;
      }
      start.y()[cheapest * a.pixels() + pixel] = 1;
      start.x()[pixel] = costs[cheapest][pixel];
      for (int i = 0; i < a.labels(); i++) {
        start.x()[a.sink(i, pixel)] = costs[cheapest][pixel];
      }
    }
    return start;
  }
}
