package org.pottsflow.segmentation;

/** Pause, step and stop for one live job: set on the user's thread, read on the solver's. */
final class RunControl {
  private volatile boolean superseded;
  private volatile boolean cancelled;
  private boolean paused;
  private int steps;

  RunControl(boolean paused) {
    this.paused = paused;
  }

  synchronized void pause() {
    paused = true;
  }

  synchronized void resume() {
    paused = false;
    steps = 0;
    notifyAll();
  }

  synchronized void step() {
    paused = true;
    steps++;
    notifyAll();
  }

  synchronized void stop() {
    cancelled = true;
    notifyAll();
  }

  /** Stops a job that a newer one has replaced. */
  void supersede() {
    superseded = true;
    stop();
  }

  boolean isSuperseded() {
    return superseded;
  }

  boolean isCancelled() {
    return cancelled;
  }

  synchronized boolean isPaused() {
    return paused;
  }

  /** The number of iterations that may run now, which is 0 while paused. */
  synchronized int poll() {
    if (cancelled || !paused) {
      return Integer.MAX_VALUE;
    }
    int allowed = Math.min(steps, 1);
    steps -= allowed;
    return allowed;
  }

  /** Waits until at least one iteration may run. */
  synchronized int await() {
    int allowed = poll();
    while (allowed == 0) {
      try {
        wait();
      } catch (InterruptedException interrupted) {
        Thread.currentThread().interrupt();
        cancelled = true;
      }
      allowed = poll();
    }
    return allowed;
  }
}
