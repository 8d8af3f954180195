package org.pottsflow.primaldual;

import java.util.Optional;

/** Recognizes runs that will never converge. */
final class DivergenceDetector {
  // Under (1.6) no step is longer than the first in the H-norm (Lemma 5.1).
  private static final double EXPLOSION = 1e9;

  /** From this iteration on, the step's length is compared at every power of two. */
  private static final int FIRST_CHECK = 32;

  /** A length that has changed by less than this share since the last check is steady. */
  private static final double STEADY = 1e-6;

  /** A step below this share of the point is rounding, not drift. */
  private static final double ROUNDING = 1e-12;

  // A drift lasts if, so many steps ahead, the step differs from it by less than this share.
  private static final double HORIZON = 1e9;
  private static final double SAME_STEP = 0.1;

  private final SaddlePointProblem problem;
  private final Steps steps;
  private double firstLength;
  private double checkedLength;

  DivergenceDetector(SaddlePointProblem problem, Steps steps) {
    this.problem = problem;
    this.steps = steps;
  }

  /** Call after every iteration. */
  Optional<StopReason> inspect(Scheme scheme, int iteration) {
    double length = scheme.weightedStepLength();
    if (iteration == 1) {
      firstLength = length;
    }
    if (!Double.isFinite(length) || length > EXPLOSION * firstLength) {
      return Optional.of(StopReason.DIVERGED);
    }
    if (iteration >= FIRST_CHECK && Integer.bitCount(iteration) == 1) {
      boolean steady = Math.abs(length - checkedLength) < STEADY * length;
      checkedLength = length;
      if (steady && driftsForEver(scheme)) {
        return Optional.of(StopReason.INFEASIBLE);
      }
    }
    return Optional.empty();
  }

  /**
   * Without a saddle point the step tends to a constant, but a feasible run can drift for a while
   * too. No step increases the distance to any solution (Theorem 4.1), so if the step is the same a
   * billion steps ahead, there is no solution within that distance.
   */
  private boolean driftsForEver(Scheme scheme) {
    double drift = norm(scheme.step());
    if (drift <= ROUNDING * norm(scheme.point())) {
      return false;
    }
    Scheme ahead = new Scheme(problem, steps, scheme.point().plus(HORIZON, scheme.step()));
    ahead.advance();
    return norm(ahead.step().plus(-1, scheme.step())) < SAME_STEP * drift;
  }

  private double norm(Point u) {
    return Math.hypot(
        Math.sqrt(steps.r()) * Vectors.norm(u.x()), Math.sqrt(steps.s()) * Vectors.norm(u.y()));
  }
}
