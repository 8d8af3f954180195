package org.pottsflow.gui.document;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;
import org.pottsflow.gui.dialog.Messages;
import org.pottsflow.gui.task.Tasks;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Plane;
import org.pottsflow.mark.Decisions;
import org.pottsflow.mark.FixedResult;
import org.pottsflow.mark.Mask;
import org.pottsflow.mark.Patch;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.Segmentation;
import org.pottsflow.segmentation.between.FillBetween;
import org.pottsflow.segmentation.measure.ObjectMap;
import org.pottsflow.segmentation.measure.ObjectSettings;
import org.pottsflow.segmentation.touchup.TouchUp;

/**
 * Turns gestures into decisions, off the JavaFX thread. They wait in order, so each is decided
 * against the finished result with all those before it.
 */
public final class TouchUps {
  private static final int NO_VOXEL = -1;

  /**
   * @param work gives the edit, from the result and the settings for its objects
   */
  private record Request(
      OpenImage image, BiFunction<Segmentation, ObjectSettings, Runnable> work) {}

  private final Document document;
  private final SolveController solving;
  private final Messages messages;
  private final StringProperty notice;
  private final ObjectCache objects = new ObjectCache();
  private final Tasks worker = new Tasks();
  private final Deque<Request> waiting = new ArrayDeque<>();
  private final BooleanProperty onObjects = new SimpleBooleanProperty();
  private final List<Runnable> afterwards = new ArrayList<>();
  private boolean busy;
  private IntSupplier selected = () -> NO_VOXEL;

  TouchUps(Document document, SolveController solving, Messages messages, StringProperty notice) {
    this.document = document;
    this.solving = solving;
    this.messages = messages;
    this.notice = notice;
    solving.state().subscribe((before, now) -> Platform.runLater(this::startNext));
  }

  public ObjectCache objects() {
    return objects;
  }

  /**
   * While {@code inView} holds, gestures are on the objects as they are counted, and not on the
   * plain labels.
   *
   * @param selectedVoxel gives a voxel of the selected object, or a negative number
   */
  public void followObjects(ObservableValue<Boolean> inView, IntSupplier selectedVoxel) {
    onObjects.bind(inView);
    selected = selectedVoxel;
  }

  /** A voxel of the selected object, if there is one. */
  public OptionalInt selectedVoxel() {
    return IntStream.of(onObjects.get() ? selected.getAsInt() : NO_VOXEL)
        .filter(voxel -> voxel >= 0)
        .findAny();
  }

  /** Runs {@code next} once no gesture is waiting. */
  public void whenIdle(Runnable next) {
    afterwards.add(next);
    startNext();
  }

  /**
   * Makes one undoable edit of a gesture's patches.
   *
   * @param ifNone what to tell the user where there are none
   */
  public void decide(String name, String ifNone, Function<TouchUp, List<Patch>> gesture) {
    boolean counted = onObjects.get();
    submit(
        (result, settings) -> {
          List<Patch> patches =
              gesture.apply(TouchUp.on(result.job(), seen(result, counted ? settings : null)));
          return patches.isEmpty()
              ? () -> notice.set(ifNone)
              : () -> document.edit(name, now -> now.withDecisions(own -> own.plus(patches)));
        });
  }

  /** Gives these voxels, and no others, to a label. */
  public void paint(String name, int label, Mask voxels) {
    if (!voxels.isEmpty()) {
      submit(
          (result, settings) ->
              () ->
                  document.edit(
                      name,
                      now ->
                          now.withDecisions(own -> own.plus(List.of(Patch.exact(label, voxels))))));
    }
  }

  /** Gives the object that holds a voxel to the background. */
  public void delete(int voxel) {
    document.edit("Background", Content::withSomeBackground);
    decide(
        "Delete Object",
        "Nothing was deleted: there is no object there",
        touchUp ->
            touchUp
                .objectAt(voxel)
                .map(mask -> touchUp.result().wholeObject(touchUp.result().background(), mask))
                .stream()
                .toList());
  }

  /** Fixes the result, with its objects as they are counted now. Or it takes that mark back. */
  public void setDone(boolean done) {
    submit(
        (result, settings) -> {
          FixedResult fixed =
              done ? objects.below(result, settings).fixed() : result.job().decisions().fixed();
          return () ->
              document.edit(
                  done ? "Done" : "Not Done",
                  now -> now.withDecisions(own -> own.over(fixed).withDone(done)));
        });
  }

  /** Fixes one slice of the result as it is now. Or it takes that mark back. */
  public void setSliceDone(Plane plane, int slice, boolean done) {
    submit(
        (result, settings) -> {
          Decisions own = result.job().decisions();
          Decisions next =
              done
                  ? own.finishing(plane, slice, result.withAllLabels().labels())
                  : own.withDoneSlices(own.doneSlices().with(plane, slice, false));
          return () ->
              document.edit(
                  done ? "Slice Done" : "Slice Not Done", now -> now.withDecisions(before -> next));
        });
  }

  /** Fills the slices between those that are done, or else between those that hold labels. */
  public void fillBetween() {
    submit(
        (result, settings) -> {
          Job job = result.job();
          FixedResult fixed = job.decisions().fixed();
          if (fixed != null && fixed.meaning().areNumbered()) {
            return () -> notice.set("Nothing was filled: the objects would lose their numbers");
          }
          LabelMap labels = result.withAllLabels().labels();
          FillBetween fill = FillBetween.of(job.decisions().doneSlices(), labels, job.background());
          if (!fill.hasGaps()) {
            return () ->
                notice.set("Nothing was filled: mark two slices as done, with others between them");
          }
          Platform.runLater(() -> notice.set("Filling…"));
          Decisions next =
              fill.applyTo(job.decisions(), fill.fill(job.image(), labels, job.settings()));
          return () -> {
            document.edit("Fill Between Slices", now -> now.withDecisions(before -> next));
            notice.set(
                "Filled "
                    + fill.gaps().cardinality()
                    + " slices between "
                    + fill.finished().cardinality()
                    + " finished ones");
          };
        });
  }

  /**
   * @param settings null for the plain labels, whose regions are the objects unless they came with
   *     others
   */
  private ObjectMap seen(Segmentation result, @Nullable ObjectSettings settings) {
    FixedResult fixed = result.job().decisions().fixed();
    return settings == null && (fixed == null || fixed.meaning() == FixedResult.Parts.REGIONS)
        ? ObjectMap.of(result.withAllLabels().labels(), result.job().background())
        : objects.patched(
            result.withAllLabels(), requireNonNullElse(settings, ObjectSettings.DEFAULT));
  }

  private void submit(BiFunction<Segmentation, ObjectSettings, Runnable> work) {
    if (document.get().missingStep().isPresent()) {
      notice.set("There is no result yet: teach first, open a segmentation, or start from blank");
      return;
    }
    waiting.add(new Request(document.get().image(), work));
    if (solving.answer().getValue() == null) {
      solving.run();
    }
    startNext();
  }

  private void startNext() {
    Content content = document.get();
    Segmentation result = solving.answer().getValue();
    if (busy) {
      return;
    }
    boolean hopeless = result == null && solving.state().get() != SolveController.State.RUNNING;
    if (waiting.removeIf(request -> hopeless || !request.image.hasPixelsOf(content.image()))) {
      notice.set("Nothing was changed: the run ended before it had a final result");
    }
    if (waiting.isEmpty()) {
      List<Runnable> due = List.copyOf(afterwards);
      afterwards.clear();
      due.forEach(Runnable::run);
    } else if (result != null) {
      busy = true;
      Request request = waiting.element();
      worker.run(
          "",
          () -> request.work.apply(result, content.objectsWithEdits()),
          edit -> {
            // Where the result has changed meanwhile, the gesture is decided again.
            if (result.equals(solving.answer().getValue())) {
              waiting.remove();
              edit.run();
            }
            finish();
          },
          failure -> {
            waiting.remove();
            messages.error("Cannot change the result", failure);
            finish();
          });
    }
  }

  private void finish() {
    busy = false;
    startNext();
  }
}
