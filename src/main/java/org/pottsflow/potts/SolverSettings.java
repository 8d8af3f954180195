package org.pottsflow.potts;

import java.util.List;

/**
 * How scheme (6.5) runs and when it stops. None of this changes the problem.
 *
 * @param alpha the extrapolation α in [0, 1]; it acts through r·s alone
 * @param s the multiplier's regularization: absolute when plain, otherwise relative to μ
 * @param gap stop at this relative duality gap; 0 switches the rule off
 * @param ade stop below this average dual error; 0 switches the rule off
 * @param maxIterations the most iterations at full resolution
 * @param threads the number of threads, or 0 for one on each core
 * @param plain (6.5) exactly as published: a cold start, one r, and every pixel in every iteration
 */
public record SolverSettings(
    double alpha, double s, double gap, double ade, int maxIterations, int threads, boolean plain) {
  private static final int MAX_THREADS = 1024;

  /** The tuned solver, stopping on the gap. */
  public static final SolverSettings DEFAULT = new SolverSettings(0.5, 3, 1e-3, 0, 5000, 0, false);

  /** The paper's solver, stopping on ADE. */
  public static final SolverSettings PLAIN = new SolverSettings(0.5, 5, 0, 1e-7, 5000, 0, true);

  public SolverSettings {
    require(alpha >= 0 && alpha <= 1, "alpha must be in [0, 1]", alpha);
    require(s > 0 && Double.isFinite(s), "s must be positive", s);
    require(gap >= 0 && gap < 1, "gap must be in [0, 1)", gap);
    require(ade >= 0 && Double.isFinite(ade), "ade must be 0 or more", ade);
    require(maxIterations >= 1, "max-iterations must be at least 1", maxIterations);
    require(
        threads >= 0 && threads <= MAX_THREADS,
        "threads must be in [0, " + MAX_THREADS + "]",
        threads);
  }

  public SolverSettings withAlpha(double value) {
    return new SolverSettings(value, s, gap, ade, maxIterations, threads, plain);
  }

  public SolverSettings withS(double value) {
    return new SolverSettings(alpha, value, gap, ade, maxIterations, threads, plain);
  }

  public SolverSettings withGap(double value) {
    return new SolverSettings(alpha, s, value, ade, maxIterations, threads, plain);
  }

  public SolverSettings withAde(double value) {
    return new SolverSettings(alpha, s, gap, value, maxIterations, threads, plain);
  }

  public SolverSettings withMaxIterations(int value) {
    return new SolverSettings(alpha, s, gap, ade, value, threads, plain);
  }

  public SolverSettings withThreads(int value) {
    return new SolverSettings(alpha, s, gap, ade, maxIterations, value, plain);
  }

  private static void require(boolean holds, String rule, Number value) {
    if (!holds) {
      throw new IllegalArgumentException(rule + ", but was " + value);
    }
  }

  /** How near the nearest stopping rule is, with the gap and ADE on a logarithmic scale. */
  public double shareDone(List<Progress> trace) {
    double share = (double) trace.size() / maxIterations;
    for (Progress step : trace) {
      share = Math.max(share, fallen(1, step.gap(), gap));
      share = Math.max(share, fallen(trace.get(0).ade(), step.ade(), ade));
    }
    return Math.min(share, 1);
  }

  private static double fallen(double first, double now, double goal) {
    return goal > 0 && now > 0 && first > goal ? Math.log(first / now) / Math.log(first / goal) : 0;
  }
}
