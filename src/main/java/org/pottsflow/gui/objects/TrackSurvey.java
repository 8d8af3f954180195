package org.pottsflow.gui.objects;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;
import javafx.beans.binding.StringExpression;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.IdleWork;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.gui.task.LatestTask;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Refusal;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.run.FileRun;
import org.pottsflow.work.ExampleCache;
import org.pottsflow.work.Recipe;

/**
 * Keeps the tracks of the series on view up to date while they are wanted. After an edit it solves
 * only the time points that the edit can change.
 */
final class TrackSurvey implements AutoCloseable {
  private final Workspace workspace;
  private final ObservableValue<Boolean> wanted;
  private final IdleWork idle;
  private final LatestTask linking = new LatestTask();
  private final Map<Integer, SeriesTracks.Frame> frames = new HashMap<>();
  private final ObjectProperty<@Nullable SeriesTracks> tracks = new SimpleObjectProperty<>();
  private final StringProperty waiting = new SimpleStringProperty("");

  /** What the tracks on view were made from; null while they are out of date. */
  private @Nullable Recipe linked;

  TrackSurvey(Workspace workspace, ObservableValue<Boolean> wanted) {
    this.workspace = workspace;
    this.wanted = wanted;
    idle = new IdleWork(workspace, this::surveyNext);
    wanted.subscribe(now -> follow());
    workspace
        .document()
        .content()
        .subscribe(
            (before, now) -> {
              if (!now.image().link().path().equals(before.image().link().path())) {
                forget();
              }
              follow();
            });
    workspace.document().whenOpened(this::forget);
  }

  /** After an edit they stay until the next ones are ready. Null where there are none. */
  ObservableValue<@Nullable SeriesTracks> tracks() {
    return tracks;
  }

  /** Why the tracks are not those of the document as it is now; empty if they are. */
  StringExpression waiting() {
    return waiting;
  }

  private void forget() {
    frames.clear();
    tracks.set(null);
    linked = null;
  }

  /** A change of links alone needs no solve, and so no rest. */
  private void follow() {
    Content content = workspace.document().get();
    if (wanted.getValue() && !content.recipe().equals(linked)) {
      linked = null;
      waiting.set("Tracking…");
      idle.interrupt();
      if (nextStale(content).isEmpty()) {
        link(content);
      }
    }
  }

  private OptionalInt nextStale(Content content) {
    return IntStream.range(0, content.image().frames())
        .filter(
            time ->
                !frames.containsKey(time)
                    || !frames
                        .get(time)
                        .recipe()
                        .countsSameAs(content.recipe(), content.image().link().path(), time))
        .findFirst();
  }

  private void surveyNext() {
    Content content = workspace.document().get();
    if (!wanted.getValue() || linked != null) {
      return;
    }
    nextStale(content).ifPresentOrElse(time -> survey(content, time), () -> link(content));
  }

  private void survey(Content content, int time) {
    waiting.set("Tracking: time point %d of %d…".formatted(time + 1, content.image().frames()));
    ImageSource image = content.image().source().atFrame(time);
    ExampleCache examples = workspace.solving().examples();
    Recipe recipe = content.recipe();
    idle.<Runnable>submit(
        host -> {
          List<SeriesTracks.Frame> found = new ArrayList<>();
          try {
            new FileRun(image, false, host)
                .solve(
                    recipe,
                    examples,
                    solved ->
                        found.add(
                            SeriesTracks.Frame.of(
                                recipe, solved.result().job().image(), solved.objects())));
          } catch (InputException failure) {
            return () ->
                giveUp(
                    recipe,
                    "No tracks: at time point "
                        + (time + 1)
                        + ", "
                        + Refusal.noticeOf(failure).cause());
          }
          return () -> frames.put(time, found.get(0));
        },
        Runnable::run);
  }

  private void giveUp(Recipe recipe, String cause) {
    linked = recipe;
    tracks.set(null);
    waiting.set(cause);
  }

  private void link(Content content) {
    List<SeriesTracks.Frame> all = List.copyOf(new TreeMap<>(frames).values());
    linking.submit(
        () -> new SeriesTracks(all, content.recipe().linksIn(content.image().link())),
        result -> {
          Content now = workspace.document().get();
          if (content.recipe().equals(now.recipe())
              && content.image().link().path().equals(now.image().link().path())) {
            linked = content.recipe();
            tracks.set(result);
            waiting.set("");
          }
        });
  }

  @Override
  public void close() {
    idle.close();
  }
}
