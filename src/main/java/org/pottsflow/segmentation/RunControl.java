package org.pottsflow.segmentation;

/** Pause, step and stop for one live job: set by the user's thread, obeyed by the solver's. */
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

  /** Stops a job whose result nobody wants any more. */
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

  /** Takes leave to run some iterations, which is none while paused. */
  synchronized int poll() {
    if (cancelled || !paused) {
      return Integer.MAX_VALUE;
    }
    int allowed = Math.min(steps, 1);
    steps -= allowed;
    return allowed;
  }

  /** Waits for leave to run at least one iteration. */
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
