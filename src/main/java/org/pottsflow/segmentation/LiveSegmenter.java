package org.pottsflow.segmentation;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cost.CostSource;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.potts.SolverMemory;
import org.pottsflow.potts.WarmUp;

/**
 * Solves in the background while someone edits. The latest request wins: it ends the one before it
 * within an iteration, and that one reports nothing more. No method blocks.
 */
public final class LiveSegmenter implements AutoCloseable {
  /** Called on the background thread. */
  public interface Listener {
    void update(Update update);

    void finished(Segmentation result);

    /** The cause is a {@link CancellationException} for a job stopped before it had a result. */
    void failed(Job job, Throwable cause);
  }

  // Reading the labels out takes at most a fifth of the time.
  private static final long LEAST_UPDATE_NANOS = 40_000_000;
  private static final int SOLVING_PER_UPDATE = 4;

  private static final int QUICKLY_SOLVED = 1_000_000;

  private final Listener listener;
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(
          task -> {
            Thread daemon = new Thread(task, "pottsflow-live");
            daemon.setDaemon(true);
            return daemon;
          });
  private volatile RunControl control = new RunControl(false);

  // Only the background thread touches these.
  private @Nullable Segmenter segmenter;
  private @Nullable Run lastRun;

  public LiveSegmenter(Listener listener) {
    this.listener = listener;

    // Most images are flat.
    WarmUp.start(new Grid(1, 1));
    RunControl idle = control;
    thread.execute(() -> PreviewWarmUp.run(idle::isSuperseded));
  }

  /** Ends any solve, and gets ready for jobs on this image. */
  public void prepare(Image image, CostSource source, Settings settings) {
    WarmUp.start(image.grid());
    RunControl idle = supersede(false);
    thread.execute(
        () -> {
          lastRun = null;
          try {
            MemoryBudget.require(image.grid(), image.channelCount(), 2);
            segmenterFor(image).prepare(source::prepare, settings, thread::isShutdown);
            PreviewWarmUp.run(idle::isSuperseded);
            segmenterFor(image).prepare(source::complete, settings, idle::isSuperseded);
          } catch (CancellationException superseded) {
            // The next request goes on from what is done.
          } catch (RuntimeException | Error failure) {
            // The first job will fail in the same way, and reports that to the listener.
            segmenter = null;
          }
        });
  }

  public void solve(Job job) {
    RunControl own = supersede(false);
    thread.execute(() -> execute(job, own));
  }

  /** Starts a job and shows its starting point, then waits for {@link #step} or {@link #resume}. */
  public void solvePaused(Job job) {
    RunControl own = supersede(true);
    thread.execute(() -> execute(job, own));
  }

  public void pause() {
    control.pause();
  }

  public void resume() {
    control.resume();
  }

  /** Pauses after one more iteration. */
  public void step() {
    control.step();
  }

  /** Ends the solve, which then finishes with the labels that it has reached. */
  public void stop() {
    control.stop();
  }

  /** The soft labelling of the latest job, once that has finished. */
  public CompletableFuture<Image> softLabels() {
    return CompletableFuture.supplyAsync(
        () -> {
          if (lastRun == null) {
            throw new InputException("there is no result yet");
          }
          return lastRun.softLabels();
        },
        thread);
  }

  @Override
  public void close() {
    control.supersede();
    thread.shutdown();
  }

  private synchronized RunControl supersede(boolean paused) {
    control.supersede();
    control = new RunControl(paused);
    return control;
  }

  private Segmenter segmenterFor(Image image) {
    if (segmenter == null || !segmenter.serves(image)) {
      segmenter = new Segmenter(image, SolverMemory.recycling());
    }
    return segmenter;
  }

  private void execute(Job job, RunControl own) {
    if (own.isSuperseded()) {
      return;
    }
    lastRun = null;
    try {
      Segmenter pipeline = segmenterFor(job.image());
      if (!own.isPaused() && gainsFromPreview(job)) {
        show(pipeline.preview(job, own::isCancelled), own);
      }
      try (Run run = pipeline.start(job, own::isCancelled)) {
        iterate(job, run, own);
        if (!own.isSuperseded()) {
          lastRun = run;
          listener.finished(run.finish());
        }
      }
    } catch (RuntimeException | Error failure) {
      if (failure instanceof OutOfMemoryError) {
        segmenter = null; // Frees memory, so that the window can show the error and save.
      }
      if (!own.isSuperseded()) {
        listener.failed(job, failure);
      }
    }
  }

  /** A preview is of the whole image, so it would show a small box's object as a few blocks. */
  private static boolean gainsFromPreview(Job job) {
    return !job.marks().confine() || SolvedWindow.gridOf(job).voxels() > QUICKLY_SOLVED;
  }

  private void iterate(Job job, Run run, RunControl own) {
    long nextUpdate = System.nanoTime();
    int allowed;
    do {
      // One reading of the control serves both decisions, so a pause always shows its iteration.
      allowed = own.poll();
      long now = System.nanoTime();
      if (!own.isCancelled() && (allowed == 0 || now - nextUpdate >= 0)) {
        show(new Update(job, run.costs(), run.labels(), run.trace()), own);
        long shown = System.nanoTime();
        nextUpdate = shown + Math.max(LEAST_UPDATE_NANOS, SOLVING_PER_UPDATE * (shown - now));
      }
    } while (run.advance(allowed > 0 ? allowed : own.await()));
  }

  private void show(Update update, RunControl own) {
    if (!own.isSuperseded()) {
      listener.update(update);
    }
  }
}
