package org.pottsflow.gui.document;

import java.util.Objects;
import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cost.Examples;
import org.pottsflow.gui.task.LatestTask;
import org.pottsflow.image.LabelMap;
import org.pottsflow.segmentation.Job;

/** Turns each state of the document into a {@link Job}, off the JavaFX thread. */
final class JobUpdater {
  private final ObjectProperty<@Nullable Job> job = new SimpleObjectProperty<>();
  private final LatestTask copying = new LatestTask();
  private final RecipeBuilder recipes = new RecipeBuilder();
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

  RecipeBuilder recipes() {
    return recipes;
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
    Job last = job.get();
    LabelMap unchanged =
        last != null && built != null && built.seeds().equals(content.seeds())
            ? last.seeds()
            : null;
    copying.submit(
        () -> jobFor(content, unchanged),
        next -> {
          if (content.equals(wanted)) {
            built = content;
            job.set(next);
            ready.run();
          }
        });
  }

  private Job jobFor(Content content, @Nullable LabelMap unchanged) {
    LabelMap seeds;
    if (unchanged == null) {
      seeds = content.seeds().toMap(content.labels());
    } else if (unchanged.labels().equals(content.labels())) {
      seeds = unchanged;
    } else {
      seeds = new LabelMap(unchanged.grid(), content.labels(), unchanged.slots());
    }
    OpenImage image = content.image();
    Examples examples =
        content.hasStrokesElsewhere()
            ? recipes.of(content).painted().examplesFor(image.link(), image.pixels())
            : Examples.NONE;
    return new Job(
        image.pixels(),
        seeds,
        content.costs().source(),
        content.settings(),
        examples,
        content.marks());
  }
}
