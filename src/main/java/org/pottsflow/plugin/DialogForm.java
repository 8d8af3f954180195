package org.pottsflow.plugin;

import ij.gui.GenericDialog;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.IntSupplier;

/** A form in ImageJ's dialog, which gives its answers only in the order of the questions. */
final class DialogForm implements Form {
  private final GenericDialog dialog;
  private final List<DoubleSupplier> readers = new ArrayList<>();
  private double[] answers = {};

  DialogForm(String title) {
    dialog = new GenericDialog(title);
  }

  @Override
  public void message(String text) {
    dialog.setInsets(0, 0, 8);
    dialog.addMessage(text);
  }

  @Override
  public IntSupplier choice(String caption, List<String> items, int usual) {
    dialog.addChoice(caption, items.toArray(String[]::new), items.get(usual));
    DoubleSupplier answer = later(dialog::getNextChoiceIndex);
    return () -> (int) answer.getAsDouble();
  }

  @Override
  public DoubleSupplier number(String caption, double usual, String unit) {
    dialog.addNumericField(
        caption,
        usual,
        Math.max(0, BigDecimal.valueOf(usual).stripTrailingZeros().scale()),
        6,
        unit);
    return later(dialog::getNextNumber);
  }

  @Override
  public BooleanSupplier checkbox(String caption, boolean usual) {
    dialog.addCheckbox(caption, usual);
    DoubleSupplier answer = later(() -> dialog.getNextBoolean() ? 1 : 0);
    return () -> answer.getAsDouble() != 0;
  }

  @Override
  public boolean ask() {
    dialog.showDialog();
    if (dialog.wasCanceled()) {
      return false;
    }
    answers = readers.stream().mapToDouble(DoubleSupplier::getAsDouble).toArray();
    return true;
  }

  private DoubleSupplier later(DoubleSupplier reader) {
    int index = readers.size();
    readers.add(reader);
    return () -> answers[index];
  }
}
