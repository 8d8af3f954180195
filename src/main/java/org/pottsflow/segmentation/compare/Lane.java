package org.pottsflow.segmentation.compare;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.pottsflow.primaldual.StopReason;
import org.pottsflow.segmentation.Run;
import org.pottsflow.segmentation.Segmentation;
import org.pottsflow.segmentation.Settings;

/** One run of a comparison. It lets go of its solver as soon as that stops. */
final class Lane implements AutoCloseable {
  private @Nullable Run run;
  private Entry entry;
  private PackedLabels labels;

  Lane(Settings settings, Run run) {
    this.run = run;
    entry = new Entry(settings, run.trace(), Optional.empty());
    labels = new PackedLabels(run.labels());
  }

  /** Runs until this iteration, unless it stops first. */
  void advanceTo(int iteration) {
    if (run == null) {
      return;
    }
    boolean goesOn = true;
    for (int done = entry.iterations(); goesOn && done < iteration; done = run.trace().size()) {
      goesOn = run.advance(iteration - done);
    }
    if (goesOn) {
      entry = new Entry(entry.settings(), run.trace(), Optional.empty());
      labels = new PackedLabels(run.labels());
      return;
    }
    Segmentation result = run.finish();
    if (result.stopReason() == StopReason.CANCELLED) {
      throw new CancellationException();
    }
    entry = new Entry(entry.settings(), result.trace(), Optional.of(Entry.Outcome.of(result)));
    labels = new PackedLabels(result.labels());
    close();
  }

  Entry entry() {
    return entry;
  }

  PackedLabels labels() {
    return labels;
  }

  @Override
  public void close() {
    if (run != null) {
      run.close();
      run = null;
    }
  }
}
