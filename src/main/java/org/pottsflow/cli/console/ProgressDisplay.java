package org.pottsflow.cli.console;

import java.io.PrintWriter;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar on standard error. It is drawn only on a terminal, and erased when closed. */
public final class ProgressDisplay implements AutoCloseable {
  private static final int WIDTH = 79;
  private static final String ERASE = "\r" + " ".repeat(WIDTH) + "\r";

  private final PrintWriter err;
  private final @Nullable ProgressBar bar;

  private long done;
  private boolean closed;

  public ProgressDisplay(PrintWriter err, String task, long steps) {
    this(err, task, steps, Terminal.showsStandardError());
  }

  public ProgressDisplay(PrintWriter err, String task, long steps, boolean visible) {
    this.err = err;

    this.bar =
        visible
            ? new ProgressBarBuilder()
                .setTaskName(task)
                .setInitialMax(steps)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(200)
                .continuousUpdate()
                .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                .build()
            : null;
  }

  public void step() {
    stepTo(done + 1);
  }

  public void stepTo(long count) {
    stepTo(count, "");
  }

  public void stepTo(long count, String message) {
    done = count;
    if (bar != null) {
      bar.setExtraMessage(message).stepTo(count);
    }
  }

  /** Writes a whole line to either stream without tearing the bar. */
  public synchronized void println(PrintWriter stream, String line) {
    erase();
    stream.println(line);
    stream.flush();
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
    }
    synchronized (this) {
      erase();
      closed = true;
    }
  }

  private synchronized void draw(String line) {
    if (!closed) {
      err.print("\r" + line);
      err.flush();
    }
  }

  private void erase() {
    if (bar != null) {
      err.print(ERASE);
      err.flush();
    }
  }
}
