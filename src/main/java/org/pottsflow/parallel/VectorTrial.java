package org.pottsflow.parallel;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Chooses between plain code and its twin on the Vector API, which must give the same bits.
 *
 * <p>Until the JIT has compiled it, vector code is a hundred times slower than plain code, and
 * compiling it takes about as long as a small job. On a processor without AVX it stays slower. So
 * plain code runs until enough work has come up. Then a background thread times both on a small
 * exercise, which also gets them compiled, and the vector code takes over once it wins.
 */
public final class VectorTrial<T> {
  // The plain code may not be fully compiled either, so a win takes a margin, several times in a
  // row.
  private static final double MARGIN = 1.25;
  private static final int WINS = 3;

  private static final long LONGEST_TRIAL_NANOS = 5_000_000_000L;

  // The first rounds make the JIT start. Later ones pause, which leaves it the core.
  private static final int ROUNDS_WITHOUT_PAUSE = 8;
  private static final int PAUSE_OVER_ROUND = 4;

  private final T plain;
  private final Supplier<Optional<T>> vector;
  private final Supplier<Consumer<T>> exercise;
  private volatile T fastest;
  private volatile boolean lost;
  private long patience;
  private long work;
  private CompletableFuture<Void> trial = CompletableFuture.completedFuture(null);

  /**
   * Starts with the plain code.
   *
   * @param exercise makes a task of well under a millisecond that calls every part of the code
   * @param patience the work from which a trial pays, in the unit of {@link #expect}
   */
  public VectorTrial(
      T plain, Supplier<Optional<T>> vector, Supplier<Consumer<T>> exercise, long patience) {
    this.plain = plain;
    this.vector = vector;
    this.exercise = exercise;
    this.patience = patience;
    fastest = plain;
  }

  public T fastest() {
    return fastest;
  }

  /** Whether the last trial found the vector code missing or slower. */
  public boolean isLost() {
    return lost;
  }

  /**
   * Counts work that is about to be done. A lost trial is repeated after four times as much, as a
   * busy machine can delay the JIT.
   */
  public void expect(long amount) {
    if (fastest.equals(plain)) {
      synchronized (this) {
        work += amount;
        if (work >= patience && trial.isDone()) {
          launch();
        }
      }
    }
  }

  /** Starts the first trial now. The result completes once the trial is over. */
  public synchronized CompletableFuture<Void> start() {
    if (trial.isDone() && !lost && fastest.equals(plain)) {
      launch();
    }
    return trial;
  }

  private void launch() {
    work = 0;
    patience *= 4;
    trial =
        CompletableFuture.runAsync(
            this::compete,
            task -> {
              Thread thread = new Thread(task, "pottsflow-warm-up");
              thread.setDaemon(true);
              thread.start();
            });
  }

  private void compete() {
    fastest = vector.get().filter(this::wins).orElse(plain);
    lost = fastest.equals(plain);
  }

  private boolean wins(T challenger) {
    Consumer<T> task = exercise.get();
    long start = System.nanoTime();
    // Other threads only ever lengthen a time, so the challenger's shortest one counts.
    long shortest = Long.MAX_VALUE;
    int wins = 0;
    for (int round = 0; wins < WINS && System.nanoTime() - start < LONGEST_TRIAL_NANOS; round++) {
      long nanos = nanos(task, challenger);
      shortest = Math.min(shortest, nanos);
      wins = MARGIN * shortest < nanos(task, plain) ? wins + 1 : 0;
      if (wins == 0 && round >= ROUNDS_WITHOUT_PAUSE) {
        LockSupport.parkNanos(PAUSE_OVER_ROUND * nanos);
      }
    }
    return wins == WINS;
  }

  private long nanos(Consumer<T> task, T code) {
    long start = System.nanoTime();
    task.accept(code);
    return System.nanoTime() - start;
  }
}
