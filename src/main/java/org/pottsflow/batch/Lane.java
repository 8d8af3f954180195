package org.pottsflow.batch;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.notice.Notice;
import org.pottsflow.run.RunHost;
import org.pottsflow.run.RunReport;

/**
 * One image's run on a thread of its own, so that a folder's next image is read, and its last one
 * solved and written, while costs are built. What the run tells its host waits until {@link #await}
 * passes it on, so a front end sees one image after another.
 */
final class Lane implements RunHost {
  /** The images that are under way at once. */
  static final int COUNT = 2;

  /** More than any job needs for a voxel. Two images overlap only where memory is of no concern. */
  private static final long GENEROUS_BYTES = 3000;

  private static final long MOST_VOXELS = 5_000_000;

  /** What the lanes of one folder take in turns. */
  static final class Turns {
    private final Semaphore memory = new Semaphore(COUNT, /* fair= */ true);

    /** The recipes, their models and the claims on files serve one thread at a time. */
    private final Semaphore model = new Semaphore(1, /* fair= */ true);
  }

  private final FolderRun.Host host;
  private final Turns turns;
  private final CompletableFuture<Optional<RunReport>> outcome = new CompletableFuture<>();

  /** An empty one is the last. */
  private final BlockingQueue<Optional<Runnable>> messages = new LinkedBlockingQueue<>();

  private int memoryHeld;
  private boolean modelHeld;

  /** Starts some work, which gives no report for an image that it leaves out. */
  Lane(FolderRun.Host host, Turns turns, Function<Lane, Optional<RunReport>> work) {
    this.host = host;
    this.turns = turns;
    Thread thread = new Thread(() -> run(work), "pottsflow-image");
    thread.setDaemon(true);
    thread.start();
  }

  private void run(Function<Lane, Optional<RunReport>> work) {
    try {
      outcome.complete(work.apply(this));
    } catch (RuntimeException | Error failure) {
      outcome.completeExceptionally(failure);
    } finally {
      releaseModel();
      turns.memory.release(memoryHeld);
      messages.add(Optional.empty());
    }
  }

  /**
   * Waits until this lane may use the model. An image that is not {@code still}, or is large, waits
   * until it is alone.
   */
  void awaitTurn(ImageSource image, boolean still) {
    long voxels = image.grid().voxels();
    boolean small =
        still
            && voxels <= MOST_VOXELS
            && COUNT * voxels * (GENEROUS_BYTES + 100L * image.header().channels())
                <= host.tileMemory();
    memoryHeld = small ? 1 : COUNT;
    turns.memory.acquireUninterruptibly(memoryHeld);
    if (small) {
      image.read();
    }
    turns.model.acquireUninterruptibly();
    modelHeld = true;
    if (isCancelled()) {
      throw new CancellationException();
    }
  }

  @Override
  public void releaseModel() {
    if (modelHeld) {
      modelHeld = false;
      turns.model.release();
    }
  }

  /** Tells the host of the run until that ends, and returns or throws what the work did. */
  Optional<RunReport> await() {
    try {
      for (Optional<Runnable> next = messages.take(); next.isPresent(); next = messages.take()) {
        next.get().run();
      }
      return outcome.get();
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } catch (ExecutionException failed) {
      if (failed.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) requireNonNull(failed.getCause());
    }
  }

  @Override
  public void warn(Notice warning) {
    messages.add(Optional.of(() -> host.warn(warning)));
  }

  @Override
  public void progress(double share, String step) {
    messages.add(Optional.of(() -> host.progress(share, step)));
  }

  @Override
  public boolean isCancelled() {
    return host.isCancelled();
  }

  @Override
  public long tileMemory() {
    return host.tileMemory();
  }
}
