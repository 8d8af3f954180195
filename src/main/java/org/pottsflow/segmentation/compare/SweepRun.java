package org.pottsflow.segmentation.compare;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.PackedLabels;
import org.pottsflow.primaldual.StopReason;
import org.pottsflow.segmentation.Run;
import org.pottsflow.segmentation.Segmentation;
import org.pottsflow.segmentation.Settings;

/** One run of a comparison. It releases its solver as soon as the solver stops. */
final class SweepRun implements AutoCloseable {
  private @Nullable Run run;
  private RunStatus status;
  private PackedLabels labels;

  SweepRun(Settings settings, Run run) {
    this.run = run;
    status = new RunStatus(settings, run.trace(), Optional.empty());
    labels = new PackedLabels(run.labels());
  }

  /** Runs until this iteration, unless it stops first. */
  void advanceTo(int iteration) {
    if (run == null) {
      return;
    }
    boolean running = true;
    for (int done = status.iterations(); running && done < iteration; done = run.trace().size()) {
      running = run.advance(iteration - done);
    }
    if (running) {
      status = new RunStatus(status.settings(), run.trace(), Optional.empty());
      labels = new PackedLabels(run.labels());
      return;
    }
    Segmentation result = run.finish();
    if (result.stopReason() == StopReason.CANCELLED) {
      throw new CancellationException();
    }
    status =
        new RunStatus(status.settings(), result.trace(), Optional.of(RunStatus.Outcome.of(result)));
    labels = new PackedLabels(result.labels());
    close();
  }

  RunStatus entry() {
    return status;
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
