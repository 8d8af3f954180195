package org.pottsflow.gui.command;

import javafx.beans.binding.BooleanExpression;

/** Background work beside the document's solve that the Stop command also ends. */
public interface Stoppable {
  BooleanExpression isRunning();

  void stop();
}
