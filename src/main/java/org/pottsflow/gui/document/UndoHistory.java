package org.pottsflow.gui.document;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.pottsflow.io.image.ImageLink;
import org.pottsflow.work.Recipe;

/** The states that undo and redo lead to. */
final class UndoHistory {
  private static final int DEPTH = 300;

  /**
   * A state, with the name of the edit between it and the present, and the image on which that was
   * made.
   */
  record Step(String name, Recipe recipe, ImageLink place) {}

  private final Deque<Step> past = new ArrayDeque<>();
  private final Deque<Step> future = new ArrayDeque<>();

  void add(String name, Content before) {
    future.clear();
    past.push(new Step(name, before.recipe(), before.image().link()));
    if (past.size() > DEPTH) {
      past.removeLast();
    }
  }

  Optional<Step> undo(Content present) {
    return move(past, future, present);
  }

  Optional<Step> redo(Content present) {
    return move(future, past, present);
  }

  String undoName() {
    return past.isEmpty() ? "" : past.element().name();
  }

  String redoName() {
    return future.isEmpty() ? "" : future.element().name();
  }

  private static Optional<Step> move(Deque<Step> from, Deque<Step> to, Content present) {
    Optional<Step> step = Optional.ofNullable(from.poll());
    step.ifPresent(taken -> to.push(new Step(taken.name(), present.recipe(), taken.place())));
    return step;
  }
}
