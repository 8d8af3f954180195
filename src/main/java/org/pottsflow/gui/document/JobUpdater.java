package org.pottsflow.gui.document;

import java.util.Objects;
import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;
import org.pottsflow.gui.task.LatestTask;
import org.pottsflow.segmentation.Job;
import org.pottsflow.work.ExampleCache;

/** Turns each state of the document into a {@link Job}, off the JavaFX thread. */
final class JobUpdater {
  private final ObjectProperty<@Nullable Job> job = new SimpleObjectProperty<>();
  private final LatestTask copying = new LatestTask();
  private final ExampleCache examples = new ExampleCache();
  private final Runnable ready;
  private @Nullable Content wanted;
  private @Nullable Content built;

  /** Calls {@code ready} each time that the job has caught up with the document. */
  JobUpdater(Runnable ready) {
    this.ready = ready;
  }

  ObservableValue<@Nullable Job> job() {
    return job;
  }

  ExampleCache examples() {
    return examples;
  }

  /** The job, unless it still lags behind the last {@link #update}. */
  Optional<Job> upToDate() {
    return Objects.equals(built, wanted) ? Optional.ofNullable(job.get()) : Optional.empty();
  }

  void update(Content content) {
    wanted = content;
    if (content.missingStep().isPresent()) {
      built = content;
      job.set(null);
      return;
    }
    OpenImage image = content.image();
    copying.submit(
        () -> content.recipe().jobOn(image.source(), image.pixels(), examples),
        next -> {
          if (content.equals(wanted)) {
            built = content;
            job.set(next);
            ready.run();
          }
        });
  }
}
