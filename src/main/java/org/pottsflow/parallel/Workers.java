package org.pottsflow.parallel;

import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one job, and its cancellation. The calling thread is one of them.
 *
 * <p>Each thread first runs its own range of the tasks, so that the same rows stay in its cache
 * between calls, and then takes remaining tasks from the other threads.
 *
 * <p>A solver hands over work every few hundred microseconds, which is about what waking a parked
 * thread costs, so idle threads spin briefly before they park. They yield as they spin, since on a
 * busy machine the thread that they wait for may need their core. Handing over allocates nothing.
 * One thread at a time may call in, and a task must not call back in.
 */
public final class Workers implements AutoCloseable {
  /** Work on the indices from {@code from} up to but not including {@code to}. */
  @FunctionalInterface
  public interface RangeTask {
    void run(int from, int to);
  }

  private static final long SPIN_NANOS = 400_000;
  private static final int RANGES = 64;

  private final Thread[] helpers;
  private final BooleanSupplier cancelled;
  private final AtomicIntegerArray unclaimed;
  private final AtomicInteger unfinished = new AtomicInteger();
  private volatile IntConsumer task = index -> {};
  private volatile int taskCount;
  private volatile Thread caller = Thread.currentThread();
  private volatile @Nullable Throwable failure;
  private volatile boolean closed;

  /** Starts workers that are never cancelled; 0 threads means one for each core. */
  public Workers(int threads) {
    this(threads, () -> false);
  }

  /** Starts workers; 0 threads means one for each core. Any thread may call {@code cancelled}. */
  public Workers(int threads, BooleanSupplier cancelled) {
    this.cancelled = cancelled;
    helpers = new Thread[count(threads) - 1];
    unclaimed = new AtomicIntegerArray(helpers.length + 1);
    for (int i = 0; i < helpers.length; i++) {
      int thread = i + 1;
      helpers[i] = new Thread(() -> serve(thread), "pottsflow-worker-" + thread);
      helpers[i].setDaemon(true);
      helpers[i].start();
    }
  }

  /** The number of threads that a request stands for, where 0 means one for each core. */
  public static int count(int threads) {
    return threads == 0 ? Runtime.getRuntime().availableProcessors() : threads;
  }

  public int threads() {
    return helpers.length + 1;
  }

  public boolean isCancelled() {
    return cancelled.getAsBoolean();
  }

  /** Throws {@link CancellationException} if the job is cancelled. */
  public void checkCancelled() {
    if (isCancelled()) {
      throw new CancellationException();
    }
  }

  /** Runs the tasks 0 to {@code count} − 1, cancelled or not, and waits for them all. */
  public void run(int count, IntConsumer work) {
    task = work;
    taskCount = count;
    caller = Thread.currentThread();
    unfinished.set(count);
    for (int thread = 0; thread < threads(); thread++) {
      int share = firstTask(thread + 1) - firstTask(thread);
      unclaimed.set(thread, share);
      if (share > 0 && thread > 0) {
        LockSupport.unpark(helpers[thread - 1]);
      }
    }
    drain(0);
    for (long since = System.nanoTime(); unfinished.get() > 0; ) {
      pause(since);
    }
    task = index -> {};
    Throwable thrown = failure;
    failure = null;
    if (thrown instanceof Error error) {
      throw error;
    } else if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
  }

  /**
   * Covers [0, count) with ranges that depend on {@code count} alone, never on the threads.
   *
   * @throws CancellationException if the job is cancelled on the way
   */
  public void forRanges(int count, RangeTask work) {
    int ranges = Math.min(count, RANGES);
    run(
        ranges,
        i -> {
          checkCancelled();
          work.run((int) ((long) count * i / ranges), (int) ((long) count * (i + 1) / ranges));
        });
  }

  @Override
  public void close() {
    closed = true;
    for (Thread helper : helpers) {
      LockSupport.unpark(helper);
    }
  }

  private void serve(int thread) {
    for (long since = System.nanoTime(); !closed; ) {
      if (unclaimed.get(thread) > 0) {
        drain(thread);
        since = System.nanoTime();
      } else {
        pause(since);
      }
    }
  }

  private int firstTask(int thread) {
    return (int) (((long) taskCount * thread + helpers.length) / threads());
  }

  private void drain(int thread) {
    for (int i = 0; i < threads(); i++) {
      int owner = (thread + i) % threads();
      for (int left = unclaimed.get(owner); left > 0; left = unclaimed.get(owner)) {
        if (unclaimed.compareAndSet(owner, left, left - 1)) {
          execute(firstTask(owner + 1) - left);
        }
      }
    }
  }

  private void execute(int index) {
    try {
      task.accept(index);
    } catch (RuntimeException | Error thrown) {
      failure = thrown;
    }
    if (unfinished.decrementAndGet() == 0) {
      LockSupport.unpark(caller);
    }
  }

  @SuppressWarnings("ThreadPriorityCheck") // Only the speed depends on it.
  private static void pause(long idleSince) {
    if (System.nanoTime() - idleSince < SPIN_NANOS) {
      Thread.yield();
    } else {
      LockSupport.park();
    }
  }
}
