package org.pottsflow.gui.dialog;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;
import org.pottsflow.image.Calibration;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Spacing;

/** Asks for an image's calibration. */
public final class PixelSizeDialog {
  private PixelSizeDialog() {}

  public static void show(Messages messages, Image image, Consumer<Spacing> done) {
    Spacing own = image.grid().spacing();
    List<String> names =
        List.of("Pixel width", "Pixel height", "Slice spacing").subList(0, image.grid().axes());
    GridPane form = new GridPane(12, 8);
    List<TextField> sizes = new ArrayList<>();
    for (int axis = 0; axis < names.size(); axis++) {
      sizes.add(
          row(
              form,
              names.get(axis),
              "size-" + "xyz".charAt(axis),
              BigDecimal.valueOf(own.along(axis)).stripTrailingZeros().toPlainString()));
    }
    // Square pixels stay square while the width is typed.
    sizes
        .get(0)
        .textProperty()
        .subscribe(
            (before, now) -> {
              if (sizes.get(1).getText().equals(before)) {
                sizes.get(1).setText(now);
              }
            });
    TextField unit = row(form, "Unit", "unit", own.unit());
    String origin =
        image.metadata().printResolution()
            ? "The file's size is a resolution for printing, and may mean nothing."
            : image.metadata().acquisition().guessedSlices()
                ? "The file does not state its slice spacing, so that is a guess."
                : "Measurements and exported files use this size.";
    Runnable apply =
        () -> {
          try {
            List<Double> typed =
                sizes.stream()
                    .map(
                        field ->
                            new BigDecimal(field.getText().strip().replace(',', '.')).doubleValue())
                    .toList();
            done.accept(
                new Calibration(typed, unit.getText().strip())
                    .applyTo(image.grid(), false, warning -> {}));
          } catch (IllegalArgumentException e) {
            messages.error(
                "The pixel size was not changed",
                new InputException("each size must be a number from 1e-9 to 1e9", e));
          }
        };
    messages.show(
        "Pixel size",
        new VBox(12, Messages.paragraph(origin), form),
        Messages.Answer.preferred("Set", apply),
        Messages.Answer.cancel());
  }

  private static TextField row(GridPane form, String name, String id, String value) {
    TextField field = new TextField(value);
    field.setId(id);
    form.addRow(form.getRowCount(), new Label(name), field);
    return field;
  }
}
