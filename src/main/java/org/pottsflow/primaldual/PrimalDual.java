package org.pottsflow.primaldual;

import java.util.Optional;

/**
 * The generalized primal-dual algorithm (1.5), for L(x, y) = f(x) − yᵀAx − g(y):
 *
 * <pre>
 * x⁺ = arg min { L(x′, y) + (r/2) ‖x′ − x‖² | x′ ∈ X }
 * x̄  = x⁺ + α (x⁺ − x)
 * ȳ  = arg max { L(x̄, y′) − (s/2) ‖y′ − y‖² | y′ ∈ Y }
 * y⁺ = ȳ − ((1 − α) / s) A (x⁺ − x)
 * </pre>
 *
 * <p>It converges to a saddle point, if there is one, whenever r·s &gt; (1 − α + α²) ρ(AᵀA).
 */
public final class PrimalDual {
  private PrimalDual() {}

  /** Solves from x = 0 and y = 0. */
  public static Solution solve(SaddlePointProblem problem, Steps steps, Options options) {
    Point origin = new Point(new double[problem.a().columns()], new double[problem.a().rows()]);
    return solve(problem, steps, origin, options);
  }

  /**
   * Solves from {@code start}, which is left as it is.
   *
   * @throws IllegalArgumentException if the start does not fit A or is not finite
   */
  public static Solution solve(
      SaddlePointProblem problem, Steps steps, Point start, Options options) {
    Vectors.requireFinite("x", start.x(), problem.a().columns());
    Vectors.requireFinite("y", start.y(), problem.a().rows());
    Scheme scheme = new Scheme(problem, steps, start.copy());
    DivergenceDetector detector = new DivergenceDetector(problem, steps);
    int k = 0;
    Optional<StopReason> stop = Optional.empty();
    while (stop.isEmpty() && k < options.maxIterations) {
      if (options.cancelled.getAsBoolean()) {
        stop = Optional.of(StopReason.CANCELLED);
        break;
      }
      scheme.advance();
      k++;
      double length = scheme.stepLength(options.norm);
      options.listener.accept(new Iterate(k, scheme.point(), length, scheme.rayleighQuotient()));
      stop =
          length < options.tolerance
              ? Optional.of(StopReason.STEP_LENGTH)
              : detector.inspect(scheme, k);
    }
    return new Solution(
        scheme.point(), scheme.average(k), k, stop.orElse(StopReason.ITERATION_LIMIT));
  }
}
