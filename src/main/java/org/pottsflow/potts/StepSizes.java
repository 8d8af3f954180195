package org.pottsflow.potts;

/**
 * The step sizes of scheme (6.5): 1/r for each block of flows, and 1/s for the multiplier u.
 *
 * <p>They satisfy (1.6) when τ_q‖∇‖² + τ_p + m τ_s ≤ s / (1 − α + α²).
 */
record StepSizes(float spatial, float sink, float source, float multiplier) {
  // The blocks' shares of the bound. They add up to less than 1 because (1.6) is strict, and an
  // iteration at the bound damps a checkerboard very slowly.
  private static final double SPATIAL_SHARE = 0.55;
  private static final double SINK_SHARE = 0.19;
  private static final double SOURCE_SHARE = 0.24;
  private static final double SPATIAL_SHARE_OF_PAIR = 0.7;
  private static final double TERMINAL_SHARE_OF_PAIR = 0.14;

  /** One r for all blocks, as published. */
  static StepSizes uniform(RowLayout layout, double alpha, double s) {
    float step = (float) (s / product(layout, alpha));
    return new StepSizes(step, step, step, (float) (1 / s));
  }

  /** One r for each block, which about halves the iterations. */
  static StepSizes perBlock(RowLayout layout, double alpha, double s) {
    double bound = s / relaxation(alpha);
    boolean pair = layout.pair;
    return new StepSizes(
        (float)
            ((pair ? SPATIAL_SHARE_OF_PAIR : SPATIAL_SHARE) * bound / squaredGradientNorm(layout)),
        (float) ((pair ? TERMINAL_SHARE_OF_PAIR : SINK_SHARE) * bound),
        (float) ((pair ? TERMINAL_SHARE_OF_PAIR : SOURCE_SHARE) * bound / layout.labels),
        (float) (1 / s));
  }

  /** The product r·s of condition (1.6), with ρ(AᵀA) ≤ 1 + m + ‖∇‖². */
  static double product(RowLayout layout, double alpha) {
    return relaxation(alpha) * (1 + layout.labels + squaredGradientNorm(layout));
  }

  private static double relaxation(double alpha) {
    return 1 - alpha + alpha * alpha;
  }

  // Each axis adds at most 4/h² to the squared norm of the gradient.
  private static double squaredGradientNorm(RowLayout layout) {
    double z = layout.volume ? layout.weightZ : 0;
    return 4 * (layout.weightX * layout.weightX + layout.weightY * layout.weightY + z * z);
  }

  /**
   * The s of each sweep of a tuned run. The product r·s stays as α sets it.
   *
   * <p>After the first sweeps the flows are about right, while boundaries still creep. So s falls,
   * which lengthens the steps of u. A small gap is mostly the flows' error again, and from then on
   * s is back at its first value. Either way it ends constant, so the scheme converges.
   */
  static final class Balance {
    private static final double FALLS_AFTER = 48;
    private static final double POWER = 0.7;
    private static final double LEAST_SHARE = 0.2;
    private static final double SMALL_GAP = 1e-3;

    private final double first;
    private boolean restored;

    Balance(double first) {
      this.first = first;
    }

    /** The s that follows an iteration at which this gap was measured. */
    double after(int iteration, double gap) {
      restored |= gap <= SMALL_GAP;
      double share = StrictMath.pow(FALLS_AFTER / iteration, POWER);
      return restored ? first : first * Math.max(LEAST_SHARE, Math.min(1, share));
    }
  }
}
