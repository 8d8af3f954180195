package org.pottsflow.primaldual;

/**
 * The state and the step of scheme (1.5). Keeping Ax^k gives Ax̄ and the correction by linearity,
 * so a step takes one product with A and one with Aᵀ, as (1.3) does.
 */
final class Scheme {
  private final SaddlePointProblem problem;
  private final Steps steps;
  private final Point point;
  private final Point step;
  private final Point predictorSum;
  private final double[] ax;
  private final double[] aStep;
  private final double[] nextX;
  private final double[] yBar;
  private double squaredXStep;

  /** Works in the arrays of {@code start}. */
  Scheme(SaddlePointProblem problem, Steps steps, Point start) {
    this.problem = problem;
    this.steps = steps;
    int n = start.x().length;
    int m = start.y().length;
    point = start;
    step = new Point(new double[n], new double[m]);
    predictorSum = new Point(new double[n], new double[m]);
    ax = new double[m];
    aStep = new double[m];
    nextX = new double[n];
    yBar = new double[m];
    problem.a().apply(start.x(), ax);
  }

  void advance() {
    advanceX();
    advanceY();
  }

  /** u^k. */
  Point point() {
    return point;
  }

  /** u^k − u^(k−1). */
  Point step() {
    return step;
  }

  double stepLength(Options.Norm norm) {
    return switch (norm) {
      case EUCLIDEAN -> Math.sqrt(squaredXStep + Vectors.dot(step.y(), step.y()));
      case MAXIMUM ->
          Math.max(Vectors.largestMagnitude(step.x()), Vectors.largestMagnitude(step.y()));
    };
  }

  /** The step in the norm √(r‖x‖² + s‖y‖²), which under (1.6) is equivalent to the H-norm. */
  double weightedStepLength() {
    return Math.sqrt(steps.r() * squaredXStep + steps.s() * Vectors.dot(step.y(), step.y()));
  }

  double rayleighQuotient() {
    return squaredXStep == 0 ? 0 : Vectors.dot(aStep, aStep) / squaredXStep;
  }

  /** (5.3), after this many iterations. */
  Point average(int iterations) {
    return iterations == 0
        ? point.copy()
        : new Point(
            Vectors.scaled(1.0 / iterations, predictorSum.x()),
            Vectors.scaled(1.0 / iterations, predictorSum.y()));
  }

  private void advanceX() {
    double[] x = point.x();
    double[] dx = step.x();
    double[] sum = predictorSum.x();
    double length = 1 / steps.r();

    // (1.5a): the proximal map of f at x + Aᵀy / r
    problem.a().applyTranspose(point.y(), nextX);
    for (int i = 0; i < x.length; i++) {
      nextX[i] = x[i] + length * nextX[i];
    }
    problem.f().apply(nextX, steps.r());

    double squares = 0;
    for (int i = 0; i < x.length; i++) {
      dx[i] = nextX[i] - x[i];
      squares += dx[i] * dx[i];
      x[i] = nextX[i];
      sum[i] += nextX[i];
    }
    squaredXStep = squares;
  }

  private void advanceY() {
    double[] y = point.y();
    double alpha = steps.alpha();
    double s = steps.s();

    // (1.5b) and (1.5c): the proximal map of g at y − Ax̄ / s, where x̄ = x + αΔx
    problem.a().apply(point.x(), yBar);
    for (int j = 0; j < y.length; j++) {
      aStep[j] = yBar[j] - ax[j];
      ax[j] = yBar[j];
      yBar[j] = y[j] - (ax[j] + alpha * aStep[j]) / s;
    }
    problem.g().apply(yBar, s);
    Vectors.add(predictorSum.y(), 1, yBar);

    // (1.5d): the correction
    for (int j = 0; j < y.length; j++) {
      double next = yBar[j] - (1 - alpha) / s * aStep[j];
      step.y()[j] = next - y[j];
      y[j] = next;
    }
  }
}
