package org.pottsflow.segmentation.compare;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.pottsflow.primaldual.StopReason;
import org.pottsflow.segmentation.Run;
import org.pottsflow.segmentation.Segmentation;
import org.pottsflow.segmentation.Settings;

/** One run of a comparison. It lets go of its solver as soon as that stops. */
final class SweepRun implements AutoCloseable {
  private @Nullable Run run;
  private RunStatus entry;
  private PackedLabels labels;

  SweepRun(Settings settings, Run run) {
    this.run = run;
    entry = new RunStatus(settings, run.trace(), Optional.empty());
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
      entry = new RunStatus(entry.settings(), run.trace(), Optional.empty());
      labels = new PackedLabels(run.labels());
      return;
    }
    Segmentation result = run.finish();
    if (result.stopReason() == StopReason.CANCELLED) {
      throw new CancellationException();
    }
    entry =
        new RunStatus(entry.settings(), result.trace(), Optional.of(RunStatus.Outcome.of(result)));
    labels = new PackedLabels(result.labels());
    close();
  }

  RunStatus entry() {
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
