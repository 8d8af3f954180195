package org.pottsflow.primaldual;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Small problems, and the arithmetic that tests judge them by. */
final class SaddlePointProblems {
  private SaddlePointProblems() {}

  static double[] gaussian(Random random, int length) {
    return IntStream.range(0, length).mapToDouble(i -> random.nextGaussian()).toArray();
  }

  static LinearOperator gaussian(Random random, int rows, int columns) {
    return LinearOperator.of(
        IntStream.range(0, rows).mapToObj(i -> gaussian(random, columns)).toArray(double[][]::new));
  }

  static double[] times(LinearOperator a, double[] x) {
    double[] product = new double[a.rows()];
    a.apply(x, product);
    return product;
  }

  /** min ½‖x − signal‖² + weight Σ|x_(i+1) − x_i|, whose dual is confined to a box; ρ &lt; 4. */
  static SaddlePointProblem denoising(double[] signal, double weight) {
    double[][] differences = new double[signal.length - 1][signal.length];
    for (int i = 0; i < differences.length; i++) {
      differences[i][i] = -1;
      differences[i][i + 1] = 1;
    }
    ProximalMap fidelity =
        (v, r) -> {
          for (int i = 0; i < v.length; i++) {
            v[i] = (signal[i] + r * v[i]) / (1 + r);
          }
        };
    return new SaddlePointProblem(
        fidelity, LinearOperator.of(differences), ProximalMap.box(-weight, weight));
  }

  /** u^1 to u^count. */
  static List<Point> iterates(SaddlePointProblem problem, Steps steps, int count) {
    List<Point> points = new ArrayList<>();
    PrimalDual.solve(
        problem, steps, exactly(count).withListener(iterate -> points.add(iterate.point().copy())));
    return points;
  }

  static Options exactly(int iterations) {
    return Options.DEFAULT.withTolerance(0, Options.Norm.EUCLIDEAN).withMaxIterations(iterations);
  }

  /** ‖u − v‖²_H, with the H of (4.3). */
  static double squaredDistance(LinearOperator a, Steps steps, Point u, Point v) {
    Point d = u.plus(-1, v);
    double[] ax = times(a, d.x());
    return steps.r() * Vectors.dot(d.x(), d.x())
        + (1 - steps.alpha()) / steps.s() * Vectors.dot(ax, ax)
        + 2 * Vectors.dot(d.y(), ax)
        + steps.s() * Vectors.dot(d.y(), d.y());
  }
}
