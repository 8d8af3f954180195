package org.pottsflow.primaldual;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** A run's stopping rules, listener and cancellation. Options are immutable. */
public final class Options {
  /** How the length of a step u^k − u^(k−1) is measured. */
  public enum Norm {
    EUCLIDEAN,
    MAXIMUM
  }

  /** Stops at a Euclidean step below 1e-9, or after 100,000 iterations. */
  public static final Options DEFAULT =
      new Options(1e-9, Norm.EUCLIDEAN, 100_000, iterate -> {}, () -> false);

  final double tolerance;
  final Norm norm;
  final int maxIterations;
  final Consumer<Iterate> listener;
  final BooleanSupplier cancelled;

  private Options(
      double tolerance,
      Norm norm,
      int maxIterations,
      Consumer<Iterate> listener,
      BooleanSupplier cancelled) {
    if (!(tolerance >= 0)) {
      throw new IllegalArgumentException("the tolerance must be 0 or more, but was " + tolerance);
    }
    if (maxIterations < 0) {
      throw new IllegalArgumentException(
          "the iteration limit must be 0 or more, but was " + maxIterations);
    }
    this.tolerance = tolerance;
    this.norm = norm;
    this.maxIterations = maxIterations;
    this.listener = listener;
    this.cancelled = cancelled;
  }

  /** Stops once a step is shorter than this (Remark 5.1); 0 switches the rule off. */
  public Options withTolerance(double value, Norm measure) {
    return new Options(value, measure, maxIterations, listener, cancelled);
  }

  public Options withMaxIterations(int value) {
    return new Options(tolerance, norm, value, listener, cancelled);
  }

  /** Calls this on the solving thread after each iteration. */
  public Options withListener(Consumer<Iterate> value) {
    return new Options(tolerance, norm, maxIterations, value, cancelled);
  }

  /** Calls this before each iteration, and stops when it returns true. */
  public Options withCancellation(BooleanSupplier value) {
    return new Options(tolerance, norm, maxIterations, listener, value);
  }
}
