package org.pottsflow.gui.task;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;
import org.pottsflow.gui.Fx;
import org.testfx.api.FxToolkit;

class TasksTest {
  @Test
  void commandsThatWaitForFileWorkRunInTheOrderInWhichTheyWereGiven() throws TimeoutException {
    FxToolkit.registerPrimaryStage();
    Tasks tasks = new Tasks();
    List<String> done = new ArrayList<>();
    Runnable open = () -> tasks.run("Opening", () -> "open", done::add, failure -> {});
    Fx.run(
        () -> {
          // The second command comes just as the work ends, while the first is still waiting.
          tasks.run(
              "Saving",
              () -> "save",
              saved -> {
                done.add(saved);
                tasks.whenIdle(open);
              },
              failure -> {});
          tasks.whenIdle(() -> done.add("close"));
        });
    Fx.await("all three", () -> done.size() == 3);
    assertThat(done).containsExactly("save", "close", "open");
  }
}
