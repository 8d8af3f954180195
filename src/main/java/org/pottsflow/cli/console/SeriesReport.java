package org.pottsflow.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.Locale;
import org.pottsflow.io.AtomicFile;
import org.pottsflow.segmentation.Release;
import org.pottsflow.segmentation.Segmentation;

/**
 * What the commands say about the solves of a time series. It keeps their figures, and none of
 * their pixels.
 */
public final class SeriesReport {
  private final JsonArray frames = new JsonArray();
  private final StringBuilder trace = new StringBuilder(RunReport.TRACE_COLUMNS + ",frame\n");
  private int labels;
  private double seconds;

  /** Adds the next time point. */
  public void add(Segmentation result) {
    JsonObject fields = RunReport.fields(result);
    fields.addProperty("frame", frames.size() + 1);
    frames.add(fields);
    trace.append(RunReport.traceRows(result, "," + frames.size()));
    labels = result.labels().labels().size();
    seconds += result.solveSeconds();
  }

  public AtomicFile.Content json() {
    JsonObject report = new JsonObject();
    report.addProperty("version", Release.number());
    report.add("frames", frames);
    return RunReport.content(report);
  }

  public AtomicFile.Content trace() {
    return out -> out.write(trace.toString().getBytes(UTF_8));
  }

  /** One line for standard output. */
  public String summary(Path labelFile) {
    return String.format(
        Locale.ROOT,
        "%s: %d labels, %d time point%s, %.2f s",
        Terminal.printable(labelFile.toString()),
        labels,
        frames.size(),
        frames.size() == 1 ? "" : "s",
        seconds);
  }
}
