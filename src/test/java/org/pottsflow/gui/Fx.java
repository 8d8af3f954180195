package org.pottsflow.gui;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import javafx.application.Platform;
import org.testfx.util.WaitForAsyncUtils;

/** Reads and awaits the state of the JavaFX thread from a test's own. */
public final class Fx {
  private static final long PATIENCE_SECONDS = 90;

  private Fx() {}

  public static <T> T get(Supplier<T> value) {
    return CompletableFuture.supplyAsync(value, Platform::runLater).join();
  }

  public static void run(Runnable action) {
    CompletableFuture.runAsync(action, Platform::runLater).join();
  }

  /** Returns as soon as the condition holds. Only a failing test waits for long. */
  public static void await(String what, BooleanSupplier condition) {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    while (!get(condition::getAsBoolean)) {
      if (System.nanoTime() - deadline > 0) {
        throw new AssertionError("Never happened: " + what);
      }
      WaitForAsyncUtils.sleep(10, TimeUnit.MILLISECONDS);
    }
  }
}
