package org.pottsflow.cli.option;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;
import org.pottsflow.potts.SolverSettings;
import picocli.CommandLine.Option;

/** The flags that say which solver runs and when it stops. */
public final class SolverOptions {
  @Option(
      names = "--gap",
      paramLabel = "G",
      description = "Stop at this relative duality gap; 0 switches the rule off.")
  private @Nullable Double gap;

  @Option(
      names = "--ade",
      paramLabel = "E",
      description = "Stop below this average dual error; 0 switches the rule off.")
  private @Nullable Double ade;

  @Option(
      names = "--max-iterations",
      paramLabel = "N",
      description = "Stop after this many iterations at full resolution, with a warning.")
  private @Nullable Integer maxIterations;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The number of threads (default: one for each core). The result is the same.")
  private @Nullable Integer threads;

  @Option(
      names = "--plain",
      description = "Run the scheme exactly as published: a cold start, stopping at ADE < 1e-7.")
  private boolean plain;

  /** The given settings, or the paper's with --plain, changed by the flags that were given. */
  public SolverSettings applyTo(SolverSettings settings) {
    SolverSettings base = plain && !settings.plain() ? SolverSettings.PLAIN : settings;
    return Converters.checked(
        () ->
            base.withGap(requireNonNullElse(gap, base.gap()))
                .withAde(requireNonNullElse(ade, base.ade()))
                .withMaxIterations(requireNonNullElse(maxIterations, base.maxIterations()))
                .withThreads(requireNonNullElse(threads, base.threads())));
  }
}
