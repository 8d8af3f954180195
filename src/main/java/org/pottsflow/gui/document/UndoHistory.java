package org.pottsflow.gui.document;

import java.util.ArrayDeque;
import java.util.Deque;

/** The states that undo and redo lead to. */
final class UndoHistory {
  private static final int DEPTH = 300;

  /** A state, and the name of the edit between it and the present. */
  private record Step(String name, Content content) {}

  private final Deque<Step> past = new ArrayDeque<>();
  private final Deque<Step> future = new ArrayDeque<>();

  void add(String name, Content before) {
    future.clear();
    past.push(new Step(name, before));
    if (past.size() > DEPTH) {
      past.removeLast();
    }
  }

  Content undo(Content present) {
    return move(past, future, present);
  }

  Content redo(Content present) {
    return move(future, past, present);
  }

  String undoName() {
    return past.isEmpty() ? "" : past.element().name();
  }

  String redoName() {
    return future.isEmpty() ? "" : future.element().name();
  }

  private static Content move(Deque<Step> from, Deque<Step> to, Content present) {
    if (from.isEmpty()) {
      return present;
    }
    Step step = from.pop();
    to.push(new Step(step.name(), present));
    return step.content();
  }
}
