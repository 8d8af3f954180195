package org.pottsflow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pottsflow.image.InputException;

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
