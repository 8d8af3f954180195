package org.pottsflow.potts;

/**
 * The s of each sweep of a tuned run. The product r·s stays as α sets it.
 *
 * <p>After the first sweeps the flows are about right, while boundaries still creep. So s falls,
 * which lengthens the steps of u. A small gap is mostly the flows' error again, and from then on s
 * is back at its first value. Either way it ends constant, so the scheme converges.
 */
final class StepBalance {
  private static final double FALLS_AFTER = 48;
  private static final double POWER = 0.7;
  private static final double LEAST_SHARE = 0.2;
  private static final double SMALL_GAP = 1e-3;

  private final double first;
  private boolean restored;

  StepBalance(double first) {
    this.first = first;
  }

  /** The s that follows an iteration at which this gap was measured. */
  double after(int iteration, double gap) {
    restored |= gap <= SMALL_GAP;
    double share = StrictMath.pow(FALLS_AFTER / iteration, POWER);
    return restored ? first : first * Math.max(LEAST_SHARE, Math.min(1, share));
  }
}
