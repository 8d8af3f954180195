package org.pottsflow.plugin;

import static java.util.Objects.requireNonNullElse;

import ij.Macro;
import java.awt.GraphicsEnvironment;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.IntSupplier;

/**
 * A command's choices. Each is added, and its answer is there once {@link #ask} has returned true.
 * The first word of a caption is its key in a macro.
 */
interface Form {
  /**
   * ImageJ's dialog, which also reads and records macros; or without a display, the macro's text.
   */
  static Form open(String title) {
    return GraphicsEnvironment.isHeadless()
        ? new MacroForm(requireNonNullElse(Macro.getOptions(), ""))
        : new DialogForm(title);
  }

  void message(String text);

  /** The answer is an index. */
  IntSupplier choice(String caption, List<String> items, int usual);

  /** The answer is NaN if it is no number. */
  DoubleSupplier number(String caption, double usual, String unit);

  BooleanSupplier checkbox(String caption, boolean usual);

  /** False if the user cancels. */
  boolean ask();
}
