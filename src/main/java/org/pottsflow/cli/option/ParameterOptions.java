package org.pottsflow.cli.option;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.potts.SolverSettings;
import org.pottsflow.segmentation.Settings;
import picocli.CommandLine.Option;

/** One value each of μ, α and s. They stand apart because {@code compare} takes lists of them. */
public final class ParameterOptions {
  @Option(
      names = "--mu",
      paramLabel = "MU",
      description = "Smoothness: larger gives shorter boundaries. It changes the result.")
  private @Nullable Double mu;

  @Option(
      names = "--alpha",
      paramLabel = "A",
      description = "Extrapolation, from 0 to 1. It changes the speed, not the result.")
  private @Nullable Double alpha;

  @Option(
      names = "--s",
      paramLabel = "S",
      description = "The balance of the step sizes. It changes the speed, not the result.")
  private @Nullable Double s;

  /** For the help, so that it never disagrees with the code. */
  public static String defaults() {
    SolverSettings solver = Settings.DEFAULT.solver();
    CostSettings costs = Settings.DEFAULT.costs();
    return "--mu %s --edge-sensitivity %s --alpha %s --s %s --gap %s --max-iterations %s"
        .formatted(
            costs.mu(),
            costs.edgeSensitivity(),
            solver.alpha(),
            solver.s(),
            solver.gap(),
            solver.maxIterations());
  }

  /** Call this after {@link SolverOptions}, whose --plain brings its own α and s. */
  public Settings applyTo(Settings settings) {
    CostSettings costs = settings.costs();
    SolverSettings solver = settings.solver();
    return Converters.checked(
        () ->
            new Settings(
                costs.withMu(requireNonNullElse(mu, costs.mu())),
                solver
                    .withAlpha(requireNonNullElse(alpha, solver.alpha()))
                    .withS(requireNonNullElse(s, solver.s()))));
  }
}
