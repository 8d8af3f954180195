package org.pottsflow.primaldual;

/**
 * Runs heuristic steps, and restarts with guaranteed ones if they do not converge.
 *
 * <p>A run converges as long as r·s ‖Δx‖² &gt; ¾ ‖AΔx‖² along its own steps, which is (7.1) with
 * the constant of (1.7). So a run that does not converge keeps violating this condition, while one
 * that converges violates it only early on.
 */
final class HeuristicFallback {
  private final int maxViolations;
  private int violations;

  /** Falls back after this many iterations that violate the condition. */
  HeuristicFallback(int maxViolations) {
    this.maxViolations = maxViolations;
  }

  /** Both attempts share the iteration limit and the count, and both begin at {@code start}. */
  Solution solve(
      SaddlePointProblem problem, Steps heuristic, Steps safe, Point start, Options options) {
    Options watched =
        options
            .withListener(options.listener.andThen(iterate -> count(iterate, heuristic)))
            .withCancellation(() -> fellBack() || options.cancelled.getAsBoolean());
    Solution first = PrimalDual.solve(problem, heuristic, start, watched);
    if (!fellBack()) {
      return first;
    }
    int spent = first.iterations();
    Options rest =
        options
            .withMaxIterations(options.maxIterations - spent)
            .withListener(
                k ->
                    options.listener.accept(
                        new Iterate(
                            spent + k.number(), k.point(), k.stepLength(), k.rayleighQuotient())));
    Solution second = PrimalDual.solve(problem, safe, start, rest);
    return new Solution(
        second.point(), second.average(), spent + second.iterations(), second.stopReason());
  }

  boolean fellBack() {
    return violations >= maxViolations;
  }

  private void count(Iterate iterate, Steps steps) {
    if (0.75 * iterate.rayleighQuotient() >= steps.r() * steps.s()) {
      violations++;
    }
  }
}
