package org.pottsflow.segmentation.compare;

import java.math.BigDecimal;
import java.util.List;
import org.pottsflow.potts.SolverSettings;
import org.pottsflow.segmentation.Settings;

/** The values of one parameter, one for each run of a comparison. */
public record Sweep(Parameter parameter, List<Double> values) {
  public static final int MAX_RUNS = 12;

  public Sweep {
    if (values.size() < 2 || values.size() > MAX_RUNS) {
      throw new IllegalArgumentException(
          "a comparison takes 2 to %s values of %s, but got %s"
              .formatted(MAX_RUNS, parameter.key(), values.size()));
    }
    values.forEach(value -> parameter.set(Settings.DEFAULT, value));
    if (values.stream().map(Sweep::text).distinct().count() < values.size()) {
      throw new IllegalArgumentException("the values of " + parameter.key() + " must all differ");
    }
    values = List.copyOf(values);
  }

  /**
   * The settings for the paper's solver or for the tuned one. The two interpret s differently and
   * stop on different rules, so changing the solver resets s and the tolerances to its defaults.
   */
  public static SolverSettings solver(SolverSettings present, boolean plain) {
    if (present.plain() == plain) {
      return present;
    }
    return (plain ? SolverSettings.PLAIN : SolverSettings.DEFAULT)
        .withAlpha(present.alpha())
        .withMaxIterations(present.maxIterations())
        .withThreads(present.threads());
  }

  /** A number in the fewest digits that tell it from any other, such as "0.25" or "3". */
  public static String text(double value) {
    BigDecimal exact = BigDecimal.valueOf(value).stripTrailingZeros();
    return exact.scale() < 0 && exact.scale() > -7
        ? exact.toPlainString()
        : exact.toString().replace('E', 'e');
  }

  public int size() {
    return values.size();
  }

  /** A run's name, such as "α = 0.25". */
  public String title(int run) {
    return parameter.symbol() + " = " + text(values.get(run));
  }

  public Settings settings(Settings base, int run) {
    return parameter.set(base, values.get(run));
  }
}
