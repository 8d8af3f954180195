package org.pottsflow.io.seeds;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.pottsflow.image.Argb;
import org.pottsflow.image.Grid;
import org.pottsflow.image.ImportedSeeds;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelKey;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.image.decode.KeyValueText;
import org.pottsflow.io.image.decode.ReadErrors;

/** Turns the values of a label image into seeds, with each value as its label's id. */
record ValueSeeds(Grid grid, KeyValueText notes, List<Integer> palette) {
  /**
   * The value 0 can be no id. If it is a label, it takes the least id that the file has no label
   * for.
   */
  ImportedSeeds read(int[] pixels, ValueCounts counts, Set<Integer> unlabelled) {
    List<Integer> values =
        counts.values().stream().filter(value -> !unlabelled.contains(value)).toList();

    if (!values.isEmpty() && values.get(0) < 0) {
      throw SeedPixels.notAnId(values.get(0));
    }
    if (values.size() > Label.MAX_COUNT) {
      throw ReadErrors.tooManyLabels("values");
    }
    // An unlabelled value is free in every file that is read this way.
    int zeroId =
        !values.contains(0)
            ? 0
            : unlabelled.stream()
                .filter(value -> value > 0)
                .min(Integer::compare)
                .orElseGet(
                    () ->
                        IntStream.iterate(255, id -> id + 1)
                            .filter(id -> !values.contains(id))
                            .findFirst()
                            .orElseThrow());
    List<Label> labels =
        values.stream()
            .map(value -> value == 0 ? Label.of(zeroId).withName("Background") : label(value))
            .sorted(Comparator.comparing(Label::id))
            .toList();
    List<Integer> bySlot =
        labels.stream().map(label -> label.id() == zeroId ? 0 : label.id()).toList();
    byte[] slots = new byte[pixels.length];
    for (int i = 0; i < slots.length; i++) {
      slots[i] =
          i > 0 && pixels[i] == pixels[i - 1]
              ? slots[i - 1]
              : (byte) (bySlot.indexOf(pixels[i]) + 1);
    }
    return new ImportedSeeds(new LabelMap(grid, labels, slots), LabelKey.VALUE, zeroId);
  }

  /**
   * The label's colour comes from the file's text, or else from the palette, unless that entry is
   * missing, black or part of a grey ramp.
   */
  private Label label(int id) {
    Label label = Label.of(id);
    String noted = notes.text("color." + id, "");
    int rgb = id < palette.size() ? Argb.rgb(palette.get(id)) : 0;
    if (noted.matches("\\p{XDigit}{6}")) {
      label = label.withRgb(Integer.parseInt(noted, 16));
    } else if (rgb != 0 && rgb != id * 0x010101) {
      label = label.withRgb(rgb);
    }
    return label.withName(notes.text("label." + id, label.name()));
  }
}
