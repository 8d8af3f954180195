package org.pottsflow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pottsflow.cli.console.Failure;
import org.pottsflow.cli.console.ProgressDisplay;
import org.pottsflow.cli.option.ParameterOptions;
import org.pottsflow.cost.pixel.ClusterSource;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.InputException;
import org.pottsflow.io.image.ImageChoice;
import org.pottsflow.io.image.ImageLink;
import org.pottsflow.io.project.Project;
import org.pottsflow.io.project.ProjectFiles;
import org.pottsflow.mark.Seeds;
import org.pottsflow.potts.Progress;
import org.pottsflow.potts.SolverSettings;
import org.pottsflow.tiled.RepeatedTiff;
import org.pottsflow.work.Page;
import org.pottsflow.work.Recipe;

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
  void aRunThatDivergesExitsWithOneInMemoryAndByTiles(@TempDir Path folder) throws IOException {
    Path slide =
        RepeatedTiff.write(
            Files.createDirectory(folder.resolve("in")).resolve("slide.tif"), 300, 40);
    Page region =
        new Page(
            ImageLink.of(slide, ImageChoice.FIRST.withRegion(new Box(0, 0, 0, 50, 40, 1))),
            Seeds.empty(new Grid(50, 40)));
    Path project = folder.resolve("in/region.pottsflow");
    ProjectFiles.write(
        Project.on(region, Recipe.BLANK.withNumbered(3, new ClusterSource()), Set.of()), project);
    Cli inMemory =
        Cli.run("segment", slide, "--clusters", 3, "--s", "1e-37", "-o", folder.resolve("o.png"));
    Cli byTiles =
        Cli.run("batch", slide.getParent(), "--example", project, "--s", "1e-37", "-o", folder);
    for (Cli run : List.of(inMemory, byTiles)) {
      assertThat(run.err()).contains("the solver diverged", "--s");
      assertThat(run.exitCode()).isEqualTo(1);
    }
    assertThat(folder.toFile().list()).containsExactly("in");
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
