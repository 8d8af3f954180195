package org.pottsflow.potts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pottsflow.image.Grid;
import org.pottsflow.parallel.Workers;
import org.pottsflow.primaldual.Options;
import org.pottsflow.primaldual.Point;
import org.pottsflow.primaldual.PrimalDual;
import org.pottsflow.primaldual.ProximalMap;
import org.pottsflow.primaldual.SaddlePointProblem;
import org.pottsflow.primaldual.SpectralRadius;
import org.pottsflow.primaldual.Steps;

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
      Options options =
          Options.DEFAULT
              .withMaxIterations(60)
              .withListener(
                  iterate -> {
                    kernel.advance(1);
                    double[][] u = PottsProblems.labelling(kernel);
                    assertThat(
                            IntStream.range(0, a.rows())
                                .mapToDouble(i -> u[i / a.pixels()][i % a.pixels()])
                                .toArray())
                        .as("iteration %d", iterate.number())
                        .containsExactly(iterate.point().y(), within(1e-5));
                  });

      assertThat(PrimalDual.solve(problem, steps, start(a, costs), options).iterations())
          .isEqualTo(60);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 9})
  void powerIterationComesCloseToNinePlusMButNeverPassesIt(int labels) {
    FlowConservation a = new FlowConservation(17, 11, labels);
    double[] x = new Random(9).doubles(a.columns(), -1, 1).toArray();
    double[] y = new double[a.rows()];
    double rho = 0;
    for (int k = 0; k < 400; k++) {
      a.apply(x, y);
      a.applyTranspose(y, x);
      rho = Math.sqrt(Arrays.stream(x).map(value -> value * value).sum());
      for (int i = 0; i < x.length; i++) {
        x[i] /= rho;
      }
    }

    assertThat(rho).isBetween(8.8 + labels, 9.0 + labels);
    assertThat(SpectralRadius.upperBound(a)).isGreaterThan(rho);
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
