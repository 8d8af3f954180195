package org.pottsflow.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cli.option.CostOptions;
import org.pottsflow.cli.option.JobOptions;
import org.pottsflow.cli.option.ParameterOptions;
import org.pottsflow.image.Refusal;
import org.pottsflow.io.FileGroup;
import org.pottsflow.io.export.LabelFiles;
import org.pottsflow.potts.SolverMemory;
import org.pottsflow.potts.WarmUp;
import org.pottsflow.run.Outputs;
import org.pottsflow.run.RunReport;
import org.pottsflow.segmentation.Divergence;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.Segmentation;
import org.pottsflow.segmentation.Segmenter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "bench",
    customSynopsis = "pottsflow bench IMAGE COSTS [flags]",
    description = {
      "Times the whole job, from the decoded image to the labels, in a warm JVM.",
      "Each repeat starts from nothing. COSTS is one of " + CostOptions.SOURCES + "."
    },
    footer = "%nExample:%n  pottsflow bench photo.jpg --clusters 4 --report speed.json")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class BenchCommand implements Runnable {
  // On two cores the JIT compiler stays busy for about five seconds.
  private static final long WARM_NANOS = 6_000_000_000L;
  private static final long TIMED_NANOS = 3_000_000_000L;
  private static final int MOST_WARM_RUNS = 1000;
  private static final int FEWEST_RUNS = 3;
  private static final int MOST_RUNS = 101;

  @Spec private CommandSpec command;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "LABELS",
      description = "Also write the label image, .png or .tif.")
  private @Nullable Path labels;

  @Mixin private JobOptions input;
  @Mixin private ParameterOptions parameters;

  @Option(
      names = "--report",
      paramLabel = "F.json",
      description = "Also write the report of the run with the median time.")
  private @Nullable Path report;

  @Override
  public void run() {

    Job job = input.load(UnaryOperator.identity(), parameters::applyTo);
    Outputs outputs = input.outputs();
    outputs.claim(labels);
    outputs.claim(report);
    if (labels != null) {
      LabelFiles.check(labels, job.image().grid(), job.seeds().labels());
    }
    List<Segmentation> runs = Refusal.naming(input.file(), () -> timedRuns(job));
    Segmentation median = runs.get(runs.size() / 2);
    try (FileGroup group = new FileGroup()) {
      if (labels != null) {
        LabelFiles.add(group, median.foreground(), job.image(), labels);
      }
      if (report != null) {
        group.add(report, RunReport.json(median));
      }
      group.commit();
    }
    median.warnings().forEach(warning -> input.console().warn(warning.about(input.file())));
    command.commandLine().getOut().println(summary(runs, median));
  }

  /** An odd number of runs, from the quickest to the slowest. */
  private static List<Segmentation> timedRuns(Job job) {
    WarmUp.await(job.image().grid());
    SolverMemory memory = SolverMemory.recycling();
    long start = System.nanoTime();
    for (int i = 0; i < MOST_WARM_RUNS && System.nanoTime() - start < WARM_NANOS; i++) {
      solve(job, memory);
    }
    List<Segmentation> runs = new ArrayList<>();
    start = System.nanoTime();
    while (runs.size() < FEWEST_RUNS
        || runs.size() % 2 == 0
        || (runs.size() < MOST_RUNS && System.nanoTime() - start < TIMED_NANOS)) {
      runs.add(solve(job, memory));
    }
    runs.sort(Comparator.comparingDouble(Segmentation::solveSeconds));
    return runs;
  }

  private static Segmentation solve(Job job, SolverMemory memory) {
    Segmentation result = new Segmenter(job.image(), memory).segment(job);
    Divergence.check(result.stopReason(), result.iterations());
    return result;
  }

  private static String summary(List<Segmentation> runs, Segmentation median) {
    return String.format(
        Locale.ROOT,
        "median %.1f ms of %d runs (%.1f to %.1f), cost model %.1f ms, %d iterations, %s kernel",
        1e3 * median.solveSeconds(),
        runs.size(),
        1e3 * runs.get(0).solveSeconds(),
        1e3 * runs.get(runs.size() - 1).solveSeconds(),
        1e3 * median.costSeconds(),
        median.iterations(),
        median.outcome().kernel().mostUsed());
  }
}
