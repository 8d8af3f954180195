package org.pottsflow.gui.document;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.binding.StringExpression;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Plane;
import org.pottsflow.io.image.ImageLink;
import org.pottsflow.mark.Footprint;
import org.pottsflow.mark.Seeds;
import org.pottsflow.work.Pages;
import org.pottsflow.work.Recipe;

/** The window's present {@link Content}, and the only way to change it. */
public final class Document {
  private static final Content EMPTY = Content.of(OpenImage.NONE);

  private final ObjectProperty<Content> content = new SimpleObjectProperty<>(EMPTY);
  private final ObjectProperty<Seeds> visibleSeeds = new SimpleObjectProperty<>(EMPTY.seeds());
  private final ObjectProperty<Pages> visiblePages = new SimpleObjectProperty<>(EMPTY.pages());
  private final ObjectProperty<@Nullable Recipe> saved = new SimpleObjectProperty<>(EMPTY.recipe());
  private final IntegerProperty openings = new SimpleIntegerProperty();
  private final ObjectProperty<@Nullable Path> projectFile = new SimpleObjectProperty<>();
  private final StringProperty undoName = new SimpleStringProperty("");
  private final StringProperty redoName = new SimpleStringProperty("");
  private final BooleanExpression open = has(now -> !now.image().equals(OpenImage.NONE));
  private final BooleanBinding modified =
      Bindings.createBooleanBinding(() -> !get().recipe().equals(saved.get()), content, saved);
  private final BooleanExpression solvable = has(now -> now.missingStep().isEmpty());
  private UndoHistory history = new UndoHistory();
  private String adjusting = "";
  private Consumer<ImageLink> goTo = place -> {};

  public Content get() {
    return content.get();
  }

  public ObservableValue<Content> content() {
    return content;
  }

  /** The content's seeds, with the stroke that is still being painted. */
  public ObservableValue<Seeds> visibleSeeds() {
    return visibleSeeds;
  }

  /** The same for all the cells of a slide. */
  public ObservableValue<Pages> visiblePages() {
    return visiblePages;
  }

  /** Where the document was last saved, or null. */
  public ObservableValue<@Nullable Path> projectFile() {
    return projectFile;
  }

  public BooleanExpression isOpen() {
    return open;
  }

  /** A condition that follows the content. */
  public BooleanExpression has(Predicate<Content> condition) {
    return Bindings.createBooleanBinding(() -> condition.test(get()), content);
  }

  public BooleanExpression isSolvable() {
    return solvable;
  }

  public BooleanExpression isModified() {
    return modified;
  }

  /** The edit that undo would take back, or the empty string. */
  public StringExpression undoName() {
    return undoName;
  }

  public StringExpression redoName() {
    return redoName;
  }

  /** Starts afresh. {@code unsaved} content exists in no file of the user's. */
  public void open(Content opened, @Nullable Path file, boolean unsaved) {
    history = new UndoHistory();
    projectFile.set(file);
    saved.set(unsaved ? null : opened.recipe());
    show(opened);
    openings.set(openings.get() + 1);
  }

  /**
   * Runs {@code action} now, and each time that another document is opened. A step to another page
   * is no such time.
   */
  public void whenOpened(Runnable action) {
    openings.subscribe(count -> action.run());
  }

  /** Puts another image or time point of this document on view. That is no edit. */
  void turnTo(OpenImage image) {
    endStroke();
    show(new Content(image, get().recipe()));
  }

  /**
   * Undo and redo call {@code action} with the image on which their edit was made, if another is on
   * view.
   */
  void onEditElsewhere(Consumer<ImageLink> action) {
    goTo = action;
  }

  public void close() {
    open(EMPTY, null, false);
  }

  public void markSaved(Content written, Path file) {
    projectFile.set(file);
    saved.set(written.recipe());
  }

  /** Makes one undoable edit, unless it changes nothing. */
  public void edit(String name, UnaryOperator<Content> change) {
    endStroke();
    commit(name, change.apply(get()));
  }

  /** As {@link #edit}, but a run of adjustments with one name, as from a slider, undoes as one. */
  public void adjust(String name, UnaryOperator<Content> change) {
    endStroke();
    Content next = afterEdit(change.apply(get()));
    if (next.equals(get())) {
      return;
    }
    if (!name.equals(adjusting)) {
      history.add(name, get());
    }
    show(next);
    adjusting = name;
  }

  public void clearLabel(int id) {
    edit("Clear Strokes", now -> now.withoutSeedsOf(id));
  }

  public void deleteLabel(int id) {
    edit("Delete Label", now -> now.withoutLabel(id));
  }

  /** Extends the present stroke, which becomes an edit at {@link #endStroke}. */
  public void extendStroke(Footprint step, IntUnaryOperator change) {
    OpenImage image = get().image();
    Slide slide = image.slide();
    if (slide != null && step instanceof BrushSweep sweep && sweep.plane() == Plane.XY) {
      visiblePages.set(slide.painted(visiblePages.get(), image.link(), sweep, change));
      visibleSeeds.set(get().withPages(visiblePages.get()).seeds());
    } else {
      visibleSeeds.set(visibleSeeds.get().painted(step, change));
    }
  }

  public void endStroke() {
    commit("Stroke", get().withPages(visiblePages.get()).withSeeds(visibleSeeds.get()));
  }

  public void undo() {
    endStroke();
    history.undo(get()).ifPresent(this::restore);
  }

  public void redo() {
    endStroke();
    history.redo(get()).ifPresent(this::restore);
  }

  private void restore(UndoHistory.Step step) {
    show(new Content(get().image(), step.recipe()));
    if (!get().page().isAt(step.place())) {
      goTo.accept(step.place());
    }
  }

  private void commit(String name, Content next) {
    if (!next.equals(get())) {
      history.add(name, get());
      show(afterEdit(next));
    }
  }

  /** A stored result lasts as long as its problem. */
  private Content afterEdit(Content next) {
    return next.posesSameProblemAs(get()) ? next : next.withoutStoredResult();
  }

  private void show(Content next) {
    adjusting = "";
    undoName.set(history.undoName());
    redoName.set(history.redoName());
    visibleSeeds.set(next.seeds());
    visiblePages.set(next.pages());
    content.set(next);
  }
}
