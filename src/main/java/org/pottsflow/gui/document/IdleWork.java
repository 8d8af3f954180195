package org.pottsflow.gui.document;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.animation.PauseTransition;
import javafx.util.Duration;
import org.pottsflow.gui.task.LatestTask;
import org.pottsflow.notice.Notice;
import org.pottsflow.run.RunHost;

/**
 * Background solves, one at a time, while the window has nothing of its own to solve. Any edit
 * cancels the present one. Use it on the JavaFX thread.
 */
public final class IdleWork implements AutoCloseable {
  /** The pause after an edit, in which the next one often comes. */
  private static final Duration REST = Duration.millis(700);

  private final SolveController solving;
  private final Runnable next;
  private final PauseTransition rest = new PauseTransition(REST);
  private final LatestTask working = new LatestTask();
  private AtomicBoolean cancelled = new AtomicBoolean();
  private boolean closed;

  /** {@code next} is called whenever there is time, and may {@link #submit} one piece of work. */
  public IdleWork(Workspace workspace, Runnable next) {
    this.next = next;
    solving = workspace.solving();
    rest.setOnFinished(event -> goOn());
    workspace.document().content().subscribe(this::interrupt);
    solving.state().subscribe(this::interrupt);
  }

  /** Cancels the present work, and asks for more after a rest. */
  public void interrupt() {
    cancelled.set(true);
    rest.stop();
    if (!closed) {
      rest.play();
    }
  }

  /**
   * Runs work on a host that warns nobody. Unless that is cancelled, {@code use} gets its result.
   */
  public <T> void submit(Function<RunHost, T> work, Consumer<T> use) {
    AtomicBoolean own = new AtomicBoolean();
    cancelled = own;
    working.<Optional<T>>submit(
        () -> {
          try {
            return Optional.of(work.apply(new Quiet(own)));
          } catch (CancellationException interrupted) {
            return Optional.empty();
          }
        },
        result -> result.filter(any -> !own.get()).ifPresent(use.andThen(any -> goOn())));
  }

  private void goOn() {
    if (!closed && solving.state().get() == SolveController.State.IDLE) {
      next.run();
    }
  }

  @Override
  public void close() {
    closed = true;
    interrupt();
  }

  private record Quiet(AtomicBoolean cancelled) implements RunHost {
    @Override
    public void warn(Notice warning) {}

    @Override
    public boolean isCancelled() {
      return cancelled.get();
    }
  }
}
