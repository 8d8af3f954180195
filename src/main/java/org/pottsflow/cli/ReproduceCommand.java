package org.pottsflow.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cli.console.ProgressDisplay;
import org.pottsflow.cli.option.Converters;
import org.pottsflow.cli.option.CostOptions;
import org.pottsflow.image.InputException;
import org.pottsflow.io.FileGroup;
import org.pottsflow.io.Samples;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.report.ChartStyle;
import org.pottsflow.report.Png;
import org.pottsflow.reproduce.AssignmentExperiment;
import org.pottsflow.reproduce.BasisPursuitExperiment;
import org.pottsflow.reproduce.Counterexample;
import org.pottsflow.reproduce.Experiment;
import org.pottsflow.reproduce.PottsExperiment;
import org.pottsflow.reproduce.Trial;
import org.pottsflow.run.Outputs;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.Settings;
import org.pottsflow.work.ExampleCache;
import org.pottsflow.work.Recipe;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "reproduce",
    customSynopsis = {
      "pottsflow reproduce basis-pursuit|assignment|counterexample [flags]",
      "       pottsflow reproduce potts [IMAGE] [flags]"
    },
    description = "Runs an experiment of the paper, and prints its figures beside the paper's.",
    footer = "%nExample:%n  pottsflow reproduce basis-pursuit --sizes 200,2000 --plot figure.png")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ReproduceCommand implements Runnable {
  private static final String NAMES =
      "potts (Table 6.2), basis-pursuit (Table 6.1 and Figure 6.1), assignment (Table 7.3) or"
          + " counterexample (section 3.2)";

  @Spec private CommandSpec command;

  @Parameters(index = "0", paramLabel = "EXPERIMENT", description = NAMES + ".")
  private String name;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "IMAGE",
      description = "The image for potts (default: a built-in sample).")
  private @Nullable Path image;

  @Option(
      names = "--sizes",
      paramLabel = "N",
      split = ",",
      description = "The rows of the table: the values of n, or of s for potts.")
  private List<Integer> sizes = new ArrayList<>();

  @Option(
      names = "--colors",
      paramLabel = "#rrggbb",
      split = ",",
      converter = Converters.Color.class,
      description = "The labels' colours for potts (default: four automatic clusters).")
  private @Nullable List<Integer> colors;

  @Option(names = "--mu", paramLabel = "MU", description = "The smoothness for potts.")
  private @Nullable Double mu;

  @Option(names = "--csv", paramLabel = "F.csv", description = "Also write a row for each solve.")
  private @Nullable Path csv;

  @Option(names = "--plot", paramLabel = "F.png", description = "Also write the plot.")
  private @Nullable Path plot;

  @Override
  public void run() {
    if (plot != null && !plot.toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
      throw new InputException(plot + ": a plot is a PNG; end the name in .png");
    }
    Outputs outputs = new Outputs(image == null ? List.of() : List.of(image));
    outputs.claim(csv);
    outputs.claim(plot);
    Experiment experiment = experiment();
    PrintWriter err = command.commandLine().getErr();
    Experiment.Findings findings;
    try (ProgressDisplay bar = new ProgressDisplay(err, name, experiment.runs())) {
      findings = experiment.run(bar::step);
    }
    command.commandLine().getOut().print(findings.text());
    try (FileGroup files = new FileGroup()) {
      if (csv != null) {
        files.add(csv, Trial.table(findings.trials())::writeCsv);
      }
      if (plot != null) {
        files.add(plot, Png.of(findings.plot().draw(ChartStyle.FILE)));
      }
      files.commit();
    }
  }

  private Experiment experiment() {
    if (name.equals("potts")) {
      return new PottsExperiment(job(), sizes);
    }
    Experiment experiment =
        switch (name) {
          case "basis-pursuit" -> new BasisPursuitExperiment(sizes, plot != null);
          case "assignment" -> new AssignmentExperiment(sizes);
          case "counterexample" -> new Counterexample();
          default -> throw new InputException("'" + name + "' is no experiment; give " + NAMES);
        };
    if (image != null || colors != null || mu != null) {
      throw new InputException("an image, --colors and --mu apply only to potts");
    }
    if (experiment instanceof Counterexample && !sizes.isEmpty()) {
      throw new InputException("--sizes does not apply to the counterexample, which has one size");
    }
    return experiment;
  }

  private Job job() {
    Settings base = Settings.DEFAULT;
    Settings settings =
        Converters.checked(
            () -> base.withCosts(base.costs().withMu(requireNonNullElse(mu, base.costs().mu()))));
    Recipe recipe = Recipe.BLANK.withSettings(settings);
    return (colors == null
            ? CostOptions.withClusters(recipe, PottsExperiment.LABELS)
            : CostOptions.withColors(recipe, colors))
        .jobOn(
            ImageSource.open(image == null ? Samples.STILL_LIFE.image() : image),
            new ExampleCache());
  }
}
