package org.pottsflow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pottsflow.cli.console.Failure;
import org.pottsflow.cli.console.ProgressDisplay;
import org.pottsflow.cli.option.ParameterOptions;
import org.pottsflow.cost.pixel.ClusterSource;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.potts.Progress;
import org.pottsflow.potts.SolverSettings;
import org.pottsflow.primaldual.StopReason;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.Outcome;
import org.pottsflow.segmentation.Segmentation;
import org.pottsflow.segmentation.Segmenter;
import org.pottsflow.segmentation.Settings;

class MainTest {
  @Test
  void everyCommandIsListedAndHasHelpInAscii() {
    String overview = Cli.run("--help").assertSucceeded().out();
    for (String command : Main.parser().getSubcommands().keySet()) {
      assertThat(overview).contains("\n  " + command + " ");
      assertThat(Cli.run(command, "--help").assertSucceeded().out())
          .startsWith("Usage: pottsflow " + command)
          .matches("\\p{ASCII}*");
    }
    assertThat(Cli.run("--version").assertSucceeded().out()).startsWith("PottsFlow ");
  }

  @Test
  void theManualHasEveryFlagAndItsTrueDefault() throws IOException {
    String manual = Files.readString(Path.of("docs/commands.md"));
    for (String command : List.of("segment", "batch", "score", "info")) {
      assertThat(Main.parser().getSubcommands().get(command).getCommandSpec().options())
          .filteredOn(flag -> !flag.usageHelp() && !flag.versionHelp())
          .allSatisfy(flag -> assertThat(manual).contains(flag.shortestName()));
    }
    assertThat(Cli.run("segment", "--help").out()).contains(ParameterOptions.defaults());
    String[] words = ParameterOptions.defaults().split(" ", -1);
    for (int i = 0; i < words.length; i += 2) {
      String row = "| `" + words[i] + " ";
      assertThat(manual.lines().filter(line -> line.startsWith(row)))
          .extracting(line -> Double.valueOf(line.split("\\|", -1)[2]))
          .as(words[i])
          .containsExactly(Double.valueOf(words[i + 1]));
    }
  }

  @Test
  void aRunThatDivergedIsAFailure() {
    Image image = Image.of(new Grid(2, 1), 8, new float[] {0, 255});
    LabelMap seeds = LabelMap.empty(image.grid(), Label.numbered(2));
    Job job = new Job(image, seeds, new ClusterSource(), Settings.DEFAULT);
    Segmentation sound = JobWriter.requireSound(new Segmenter(image).segment(job));
    Segmentation diverged =
        new Segmentation(
            job,
            sound.costs(),
            new Outcome(
                "1",
                sound.labels(),
                StopReason.DIVERGED,
                List.of(),
                Double.NaN,
                Double.NaN,
                1,
                "scalar",
                0,
                0));
    assertThatThrownBy(() -> JobWriter.requireSound(diverged))
        .hasMessageContaining("diverged")
        .returns(1, fault -> Failure.of(fault).exitCode());
  }

  @Test
  void aSolvesProgressFollowsTheLogarithmOfTheGap() {
    List<Progress> trace = List.of(new Progress(1, 1, Double.NaN), new Progress(2, 1, 1e-2));
    assertThat(SolverSettings.DEFAULT.withGap(1e-4).shareDone(trace)).isCloseTo(0.5, within(1e-9));
  }

  @Test
  void completionKnowsTheFlagsOfExports() {
    assertThat(Completion.script()).contains("--seeds", "--shard", "--masks");
  }

  @Test
  void aMistypedCommandOpensNoWindow() {
    Cli.run("segmnet").assertRefused("segmnet: no such file or command");
    Cli.run("segmnet", "a.png", "-o", "b.png").assertRefused("segment");
    Cli.run("segment").assertRefused("IMAGE", "pottsflow segment --help");
  }

  @Test
  void anArgumentThatStartsWithAtIsAFileName(@TempDir Path folder) throws IOException {
    Path words = Files.writeString(folder.resolve("words"), "--help");
    Cli.run("info", "@" + words).assertRefused("@" + words);
  }

  @Test
  void aLineBreakInAFileNameLeavesTheMessageOneLine() {
    Cli.run("info", "two\nlines.png").assertRefused("two lines.png");
  }

  @Test
  void onlyBadInputExitsWithTwo() {
    assertThat(Failure.of(new CompletionException(new InputException("x"))).exitCode())
        .isEqualTo(2);
    Failure bug = Failure.of(new IllegalStateException("odd"));
    assertThat(bug.exitCode()).isEqualTo(1);
    assertThat(bug.line()).contains("internal error", "odd", "MainTest.java:");
    Failure memory = Failure.of(new CompletionException(new OutOfMemoryError()));
    assertThat(memory.exitCode()).isEqualTo(1);
    assertThat(memory.line()).contains("out of memory", "POTTSFLOW_MEMORY");
  }

  @Test
  void aFailureNamesItsFileOnce() {
    Path file = Path.of("a.png");
    assertThat(new Failure("bad").concerning(file).concerning(file)).hasMessage("a.png: bad");
  }

  @Test
  void aMissingGtkIsExplained() {
    Throwable cause = new UnsupportedOperationException("Unable to load glass GTK library.");
    assertThat(WindowCommand.explain(new RuntimeException(cause)).line())
        .contains("libgtk-3-0", "pottsflow segment");
  }

  @Test
  void theProgressBarIsDrawnOnlyOnATerminalAndErasedAfterwards() {
    assertThat(progress(false)).isEqualToIgnoringNewLines("a line");
    assertThat(progress(true)).contains("\ra line", "2/2").endsWith("   \r");
  }

  private static String progress(boolean terminal) {
    StringWriter text = new StringWriter();
    PrintWriter err = new PrintWriter(text);
    try (ProgressDisplay progress = new ProgressDisplay(err, "Work", 2, terminal)) {
      progress.step();
      progress.println(err, "a line");
      progress.step();
    }
    return text.toString();
  }
}
