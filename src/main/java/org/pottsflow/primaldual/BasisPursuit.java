package org.pottsflow.primaldual;

/** Problem (6.1): min { ‖x‖₁ | Ax = b }, which finds sparse solutions. */
public final class BasisPursuit {
  /** The ratio s/r of section 6.1, which suits entries of b of about 30. */
  public static final double PAPER_RATIO = 100;

  private static final double PAPER_SCALE = 30;

  private BasisPursuit() {}

  /** The problem, on which {@link PrimalDual} runs scheme (6.2) with steps of your choice. */
  public static SaddlePointProblem problem(LinearOperator a, double[] b) {
    return SaddlePointProblem.equalityConstrained(ProximalMap.l1Norm(), a, b);
  }

  /** Solves by rule (1.7), with steps and a tolerance that follow the scales of A and b. */
  public static Solution solve(LinearOperator a, double[] b) {
    Vectors.requireFinite("b", b, a.rows());
    // x is proportional to b and y is independent of it, and both are inversely proportional to A.
    double largest = Vectors.largestMagnitude(b);
    double unit = largest == 0 ? 1 : largest / (3 * PAPER_SCALE);
    double bound = SpectralRadius.upperBound(a);
    double rho = bound == 0 ? 1 : bound;
    Solution scaled =
        PrimalDual.solve(
            problem(a, Vectors.scaled(1 / unit, b)),
            Steps.optimal(rho, PAPER_RATIO),
            Options.DEFAULT.withTolerance(1e-8 / Math.sqrt(rho), Options.Norm.EUCLIDEAN));
    return new Solution(
        inUnits(unit, scaled.point()),
        inUnits(unit, scaled.average()),
        scaled.iterations(),
        scaled.stopReason());
  }

  private static Point inUnits(double unit, Point point) {
    return new Point(Vectors.scaled(unit, point.x()), point.y());
  }
}
