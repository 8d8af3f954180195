package org.pottsflow.segmentation.compare;

import java.util.List;
import java.util.Locale;
import org.pottsflow.segmentation.Settings;

/** A setting that can be swept. */
public enum Parameter {
  ALPHA("α", 0.0, 0.25, 0.5, 1.0),
  MU("μ", 0.02, 0.1, 0.5, 2.5),
  S("s", 1.0, 3.0, 10.0, 30.0);

  /** The sentence shown above a comparison. */
  public static final String EFFECTS = "α and s change the speed; μ changes the result.";

  private final String symbol;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<Double> usualValues;

  Parameter(String symbol, Double... usualValues) {
    this.symbol = symbol;
    this.usualValues = List.of(usualValues);
  }

  public String symbol() {
    return symbol;
  }

  /** The word for this parameter in flags, tables and file names. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Values far enough apart to show what the parameter does. */
  public Sweep usualSweep() {
    return new Sweep(this, usualValues);
  }

  public double valueIn(Settings settings) {
    return switch (this) {
      case ALPHA -> settings.solver().alpha();
      case MU -> settings.costs().mu();
      case S -> settings.solver().s();
    };
  }

  /** The settings with this parameter changed; IllegalArgumentException if it is out of range. */
  public Settings set(Settings settings, double value) {
    return switch (this) {
      case ALPHA -> settings.withSolver(settings.solver().withAlpha(value));
      case MU -> settings.withCosts(settings.costs().withMu(value));
      case S -> settings.withSolver(settings.solver().withS(value));
    };
  }
}
