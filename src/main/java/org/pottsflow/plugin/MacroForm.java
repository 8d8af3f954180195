package org.pottsflow.plugin;

import ij.Macro;
import ij.macro.Interpreter;
import ij.util.Tools;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.IntSupplier;
import org.pottsflow.image.InputException;

/**
 * A form that a macro's options fill in, by the rules of ImageJ's dialog, which needs a display.
 */
record MacroForm(String options) implements Form {
  @Override
  public void message(String text) {
    // Nobody reads it.
  }

  @Override
  public IntSupplier choice(String caption, List<String> items, int usual) {
    String value = Macro.getValue(options, caption, items.get(usual));
    int index = items.indexOf(items.contains(value) ? value : variable(value));
    if (index < 0) {
      throw new InputException(
          Macro.trimKey(caption) + " is " + value + ", but must be one of " + items);
    }
    return () -> index;
  }

  @Override
  public DoubleSupplier number(String caption, double usual, String unit) {
    return () ->
        Tools.parseDouble(variable(Macro.getValue(options, caption, String.valueOf(usual))));
  }

  /** A box is ticked if its key is a word outside any brackets. */
  @Override
  public BooleanSupplier checkbox(String caption, boolean usual) {
    return () ->
        List.of(options.replaceAll("\\[[^]]*]", "").split("\\s+")).contains(Macro.trimKey(caption));
  }

  @Override
  public boolean ask() {
    return true;
  }

  /** The value of the macro's variable of this name, or else the text itself. */
  private static String variable(String text) {
    Interpreter macro = Interpreter.getInstance();
    String value = macro == null ? null : macro.getVariableAsString(text.replaceFirst("^&", ""));
    return value == null ? text : value;
  }
}
