package org.pottsflow.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pottsflow.cli.console.ProgressDisplay;
import org.pottsflow.cli.console.Terminal;
import org.pottsflow.cli.option.Converters;
import org.pottsflow.cli.option.CostOptions;
import org.pottsflow.cli.option.JobOptions;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Refusal;
import org.pottsflow.report.ComparisonFiles;
import org.pottsflow.report.ComparisonTable;
import org.pottsflow.report.ComparisonText;
import org.pottsflow.report.PaneStyle;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.Settings;
import org.pottsflow.segmentation.compare.Comparison;
import org.pottsflow.segmentation.compare.ComparisonState;
import org.pottsflow.segmentation.compare.Parameter;
import org.pottsflow.segmentation.compare.RunStatus;
import org.pottsflow.segmentation.compare.Sweep;
import org.pottsflow.segmentation.compare.UnpackedSnapshot;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "compare",
    customSynopsis = {
      "pottsflow compare IMAGE COSTS [--alpha|--mu|--s V,V,...] [flags] -o FOLDER",
      "       pottsflow compare PROJECT [--alpha|--mu|--s V,V,...] [flags] -o FOLDER"
    },
    description = {
      "Solves once for each value of alpha, mu or s, and sets the runs side by side.",
      "A list is compared and a single value is held fixed; the default is --alpha 0,0.25,0.5,1.",
      "COSTS is one of " + CostOptions.SOURCES + "."
    },
    footer = "%nExample:%n  pottsflow compare photo.jpg --clusters 4 --mu 0.1,0.5,2 -o by-mu")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CompareCommand implements Runnable {
  @Spec private CommandSpec command;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FOLDER",
      description = "Where each run's labels, a contact sheet, two charts and summary.csv go.")
  private Path folder;

  @Option(
      names = "--alpha",
      paramLabel = "A",
      split = ",",
      description = "Extrapolation, from 0 to 1. It changes the speed, not the result.")
  private List<Double> alpha = new ArrayList<>();

  @Option(
      names = "--mu",
      paramLabel = "MU",
      split = ",",
      description = "Smoothness: larger gives shorter boundaries. It changes the result.")
  private List<Double> mu = new ArrayList<>();

  @Option(
      names = "--s",
      paramLabel = "S",
      split = ",",
      description = "The balance of the step sizes. It changes the speed, not the result.")
  private List<Double> s = new ArrayList<>();

  @Option(
      names = "--tuned",
      description = "Run the solver that segment uses, instead of the paper's (--plain).")
  private boolean tuned;

  @Mixin private JobOptions input;

  @Override
  public void run() {
    if (tuned && command.commandLine().getParseResult().hasMatchedOption("--plain")) {
      throw new InputException("give only one of --plain and --tuned");
    }

    Sweep sweep = Converters.checked(this::sweep);
    Job job =
        input.load(
            base -> base.withSolver(Sweep.solver(base.solver(), !tuned)),
            settings -> Converters.checked(() -> withFixedValues(settings)));
    ComparisonFiles files = new ComparisonFiles(folder, job, sweep);
    files.check();
    if (Files.isDirectory(folder)) {
      files.paths().forEach(input.outputs()::claim);
    }

    ComparisonState standings = Refusal.naming(input.file(), () -> compare(job, sweep));
    UnpackedSnapshot last = standings.latest().open(0);
    files.write(standings, last, PaneStyle.of(job.image()));
    warnOfLimits(standings);
    PrintWriter out = command.commandLine().getOut();
    out.println(ComparisonText.conditions(standings));
    out.print(new ComparisonTable(standings, last).brief().text());
  }

  private List<Double> values(Parameter parameter) {
    return switch (parameter) {
      case ALPHA -> alpha;
      case MU -> mu;
      case S -> s;
    };
  }

  private Sweep sweep() {
    List<Parameter> lists =
        Arrays.stream(Parameter.values()).filter(each -> values(each).size() > 1).toList();
    if (lists.size() > 1) {
      throw new InputException("give a list to only one of --alpha, --mu and --s");
    }
    Parameter swept = lists.isEmpty() ? Parameter.ALPHA : lists.get(0);
    return values(swept).isEmpty() ? swept.usualSweep() : new Sweep(swept, values(swept));
  }

  private Settings withFixedValues(Settings base) {
    Settings settings = base;
    for (Parameter parameter : Parameter.values()) {
      if (values(parameter).size() == 1) {
        settings = parameter.set(settings, values(parameter).get(0));
      }
    }
    return settings;
  }

  private ComparisonState compare(Job job, Sweep sweep) {
    try (ProgressDisplay bar =
        new ProgressDisplay(command.commandLine().getErr(), "Comparing", 100)) {
      return Comparison.run(job, sweep, () -> false, round -> bar.stepTo(percent(round)));
    }
  }

  private static long percent(ComparisonState round) {
    double share = 0;
    for (RunStatus entry : round.entries()) {
      share += round.solver().shareDone(entry.trace()) / round.sweep().size();
    }
    return Math.round(100 * share);
  }

  private void warnOfLimits(ComparisonState standings) {
    Sweep sweep = standings.sweep();
    List<String> unconverged =
        IntStream.range(0, sweep.size())
            .filter(run -> !standings.entries().get(run).converged())
            .mapToObj(run -> Sweep.text(sweep.values().get(run)))
            .toList();
    if (!unconverged.isEmpty()) {
      String warning =
          "%s: stopped before converging at %s = %s; --max-iterations raises the limit"
              .formatted(input.file(), sweep.parameter().key(), String.join(", ", unconverged));
      command.commandLine().getErr().println(Terminal.warning(warning));
    }
  }
}
