package org.pottsflow.gui.document;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Image;
import org.pottsflow.primaldual.StopReason;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.LiveSegmenter;
import org.pottsflow.segmentation.Segmentation;
import org.pottsflow.segmentation.Update;
import org.pottsflow.work.ExampleCache;

/** Runs the document through the background service, and publishes its results. */
public final class SolveController implements AutoCloseable {
  /** What the service is doing for the present document. */
  public enum State {
    IDLE,
    RUNNING,
    PAUSED
  }

  private final Document document;
  private final Consumer<Throwable> onFailure;
  private final JobUpdater jobs = new JobUpdater(this::launchIfReady);
  private final LiveSegmenter service =
      new LiveSegmenter(new FxThreadListener(this::update, this::finished, this::failed));
  private final BooleanProperty live = new SimpleBooleanProperty(true);
  private final ObjectProperty<State> state = new SimpleObjectProperty<>(State.IDLE);
  private final ObjectProperty<@Nullable ShownResult> result = new SimpleObjectProperty<>();
  private final ObjectProperty<@Nullable Segmentation> answer = new SimpleObjectProperty<>();
  private final ObjectProperty<Traces> traces = new SimpleObjectProperty<>(Traces.NONE);
  private final StringProperty status = new SimpleStringProperty("");
  private @Nullable Job active;
  private boolean launchPending;
  private String reportedFailure = "";

  public SolveController(Document document, Consumer<Throwable> onFailure) {
    this.document = document;
    this.onFailure = onFailure;
    document.content().subscribe(this::contentChanged);
    live.subscribe(
        (before, on) -> {
          if (on && state.get() == State.IDLE && answer.get() == null) {
            run();
          }
        });
  }

  /** The job for the document, a moment after each edit; null while there is nothing to solve. */
  public ObservableValue<@Nullable Job> job() {
    return jobs.job();
  }

  /** What gives the jobs their examples. Other runs that use it learn nothing twice. */
  public ExampleCache examples() {
    return jobs.examples();
  }

  /** Whether every edit starts a run. */
  public BooleanProperty live() {
    return live;
  }

  public ReadOnlyObjectProperty<State> state() {
    return state;
  }

  /** What to show. After an edit it stays until the next run gives an update. */
  public ObservableValue<@Nullable ShownResult> result() {
    return result;
  }

  /** The completed run for the document as it is now, or null: never a preview, never stale. */
  public ObservableValue<@Nullable Segmentation> answer() {
    return answer;
  }

  public ObservableValue<Traces> traces() {
    return traces;
  }

  public ObservableValue<String> status() {
    return status;
  }

  /** The soft labelling of the present {@link #answer}. */
  public CompletableFuture<Image> softLabels() {
    return service.softLabels();
  }

  /** Starts a run, or lets a paused one go on. */
  public void run() {
    reportedFailure = "";
    if (state.get() == State.PAUSED) {
      enter(State.RUNNING);
      service.resume();
    } else if (state.get() == State.IDLE) {
      solveAgain(State.RUNNING);
    }
  }

  public void pause() {
    if (state.get() == State.RUNNING) {
      enter(State.PAUSED);
      service.pause();
    }
  }

  /** One more iteration. Where nothing is under way, it is the first of a new, paused run. */
  public void step() {
    if (state.get() == State.IDLE) {
      solveAgain(State.PAUSED);
    }
    pause();
    if (active != null) {
      service.step();
    }
  }

  /** The run stays the active one, because it still reports the labels that it has reached. */
  public void stop() {
    if (state.get() != State.IDLE) {
      service.stop();
      launchPending = false;
      enter(State.IDLE);
    }
  }

  @Override
  public void close() {
    abandon("");
    service.close();
  }

  private void contentChanged(Content before, Content now) {
    jobs.update(now);
    Segmentation finished = answer.get();
    boolean redecided = !now.decisions().equals(before.decisions());
    if (now.hasLowerLayerOf(before) && (finished != null || !redecided)) {
      if (finished != null && redecided) {
        Segmentation patched = finished.withDecisions(now.decisions());
        result.set(new ShownResult(patched.labels(), patched.costs()));
        answer.set(patched);
        status.set(StatusText.ofEnd(patched));
      }
      return;
    }
    boolean newImage = !now.image().hasPixelsOf(before.image());
    boolean solvable = now.missingStep().isEmpty();
    answer.set(null);
    ShownResult last = result.get();
    result.set(last == null || newImage || !solvable ? null : new ShownResult(last.labels(), null));
    if (newImage || !solvable) {
      abandon("");
      traces.set(Traces.NONE);
    }
    if (newImage) {
      reportedFailure = "";
    }
    // With strokes elsewhere, a run begins at once, and reads the image in another way.
    if (newImage && !(solvable && now.hasStrokesElsewhere())) {
      service.prepare(now.image().pixels(), now.costs().source(), now.settings());
    }
    if (solvable && (now.stored() != null || now.page().isFixed())) {
      // A stored or fixed result is shown in place of a run, once its job is ready.
      start(State.RUNNING);
    } else if (solvable && live.get()) {
      start(state.get() == State.PAUSED ? State.PAUSED : State.RUNNING);
    } else if (solvable) {
      abandon(result.get() == null ? "Not solved yet" : "Out of date");
    }
  }

  private void start(State first) {
    if (document.get().missingStep().isEmpty()) {
      active = null;
      launchPending = true;
      answer.set(null);
      traces.set(traces.get().startingAnother());
      enter(first);
      launchIfReady();
    }
  }

  private void launchIfReady() {
    Optional<Job> job = jobs.upToDate();
    if (launchPending && job.isPresent()) {
      launchPending = false;
      Optional<Segmentation> given = Segmentation.withoutSolve(job.get(), document.get().stored());
      if (given.isPresent()) {
        service.stop();
        finish(given.get());
        return;
      }
      // A new object, so that this run's updates can be told from an earlier run's by identity.
      active = job.get().withSettings(job.get().settings());
      if (state.get() == State.PAUSED) {
        service.solvePaused(active);
      } else {
        service.solve(active);
      }
    }
  }

  private void abandon(String text) {
    service.stop();
    end(text);
  }

  private void end(String text) {
    active = null;
    launchPending = false;
    status.set(text);
    state.set(State.IDLE);
  }

  private void enter(State next) {
    String doing =
        switch (next) {
          case RUNNING -> "Solving";
          case PAUSED -> "Paused";
          case IDLE -> "Stopped";
        };
    status.set(StatusText.ofProgress(doing, traces.get().present()));
    state.set(next);
  }

  private void update(Update update) {
    if (isActive(update.job())) {
      result.set(new ShownResult(update.labels(), update.costs()));
      traces.set(traces.get().with(update.trace()));
      enter(state.get());
    }
  }

  private void finished(Segmentation run) {
    if (isActive(run.job())) {
      finish(run);
    }
  }

  private void finish(Segmentation run) {
    result.set(new ShownResult(run.labels(), run.costs()));
    traces.set(traces.get().with(run.trace()));
    boolean usable = run.stopReason().converged() || run.stopReason() == StopReason.ITERATION_LIMIT;
    reportedFailure = "";
    answer.set(usable ? run : null);
    end(StatusText.ofEnd(run));
  }

  /** Starts a run that replaces any stored result. Undo brings that result back. */
  private void solveAgain(State first) {
    if (document.get().stored() != null) {
      document.edit("Solve Again", Content::withoutStoredResult);
    }
    start(first);
  }

  private void failed(Job job, Throwable failure) {
    if (isActive(job) && !(failure instanceof CancellationException)) {
      end("Failed: press Run to try again");
      // Otherwise every further stroke would bring the same dialog.
      if (!failure.toString().equals(reportedFailure)) {
        reportedFailure = failure.toString();
        onFailure.accept(failure);
      }
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean isActive(Job job) {
    return job == active;
  }
}
