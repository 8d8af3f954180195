package org.pottsflow.cli.console;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.pottsflow.batch.FolderRun;
import org.pottsflow.notice.Notice;
import org.pottsflow.run.RunReport;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;

/** Shows a run on the two streams, with a progress bar once it takes long enough to need one. */
public final class ConsoleHost implements FolderRun.Host, AutoCloseable {
  private static final long QUIET_NANOS = 1_000_000_000;

  private final PrintWriter out;
  private final PrintWriter err;
  private final long start = System.nanoTime();
  private final Set<Notice> shown = new HashSet<>();
  private final SortedSet<Integer> exitCodes = new TreeSet<>();
  private @Nullable ProgressDisplay bar;
  private int index;
  private int count = 1;

  public ConsoleHost(CommandLine command) {
    out = command.getOut();
    err = command.getErr();
  }

  /** An example's warnings would come again when it has its turn. */
  @Override
  public void warn(Notice warning) {
    if (shown.add(warning)) {
      println(err, Terminal.warning(warning));
    }
  }

  @Override
  public void begins(Path image, int index, int count) {
    this.index = index;
    this.count = count;
  }

  @Override
  public void progress(double share, String step) {
    if (System.nanoTime() - start > QUIET_NANOS) {
      bar = bar == null ? new ProgressDisplay(err, "Segmenting", 100) : bar;
      bar.stepTo(Math.round(100 * (index + share) / count), step);
    }
  }

  @Override
  public void written(RunReport report) {
    println(out, Terminal.printable(report.summary()));
  }

  @Override
  public void failed(Path image, Throwable fault) {
    Failure failure = Failure.of(fault).concerning(image);
    exitCodes.add(failure.exitCode());
    println(err, failure.line());
  }

  /** Exit code 1, an internal fault, takes precedence over 2, bad input. */
  public int exitCode() {
    return exitCodes.isEmpty() ? ExitCode.OK : exitCodes.first();
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
    }
  }

  private void println(PrintWriter stream, String line) {
    if (bar == null) {
      stream.println(line);
    } else {
      bar.println(stream, line);
    }
  }
}
