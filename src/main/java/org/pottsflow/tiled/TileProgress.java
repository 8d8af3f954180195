package org.pottsflow.tiled;

import java.util.List;
import java.util.function.Consumer;
import org.pottsflow.image.Box;

/**
 * Told, on a run's thread, before each step. It cancels the run by throwing {@link
 * java.util.concurrent.CancellationException}.
 */
@FunctionalInterface
public interface TileProgress {
  /** One pass over the image. */
  enum Stage {
    SURVEYING("surveying"),
    SEGMENTING("segmenting"),
    GATHERING("gathering the shards"),
    FILLING("filling holes"),
    LINKING("finding objects"),
    WRITING("writing");

    private final String title;

    Stage(String title) {
      this.title = title;
    }

    public String title() {
      return title;
    }
  }

  void at(Stage stage, int done, int steps);

  /** Runs one step for each box. */
  default void forEach(Stage stage, List<Box> boxes, Consumer<Box> step) {
    for (int done = 0; done < boxes.size(); done++) {
      at(stage, done, boxes.size());
      step.accept(boxes.get(done));
    }
  }
}
