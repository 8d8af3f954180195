package org.pottsflow.io.export;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToIntFunction;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.AtomicFile;
import org.pottsflow.io.FileNames;
import org.pottsflow.io.PropertyText;

/** Labels or seeds as a PNG or TIFF whose pixel values are the ids, with 0 for no label. */
public final class LabelFiles {
  private LabelFiles() {}

  /** Writes the format that the extension names, with the calibration of the map's grid. */
  public static void write(LabelMap labels, Path path) {
    AtomicFile.write(path, content(labels, path));
  }

  /** Refuses a path that {@link #write} would refuse for such labels, and changes nothing. */
  public static void check(Path path, Grid grid, List<Label> labels) {
    AtomicFile.requireWritable(path);
    checkFormat(path, grid, labels);
  }

  /** What {@link #write} would write, for a {@link org.pottsflow.io.FileGroup}. */
  public static AtomicFile.Content content(LabelMap labels, Path path) {
    checkFormat(path, labels.grid(), labels.labels());
    return picture(labels, samples(labels.labels()), Label::id)
        .withLegend(PropertyText.of(labels.labels()))
        .encodedFor(path);
  }

  static void checkFormat(Path path, Grid grid, List<Label> labels) {
    Picture.Samples samples = samples(labels);
    Picture.check(path, grid, samples.bytes());
    if (Picture.isPng(path) && samples.bits() > 16) {
      throw FileNames.refusal(
          path, "a PNG cannot hold the label id " + samples.white() + "; end the name in .tif");
    }
  }

  /** A picture with one value for each label, and 0 where there is none. */
  static Picture picture(LabelMap labels, Picture.Samples samples, ToIntFunction<Label> value) {
    int[] bySlot = new int[labels.labels().size() + 1];
    for (int slot = 1; slot < bySlot.length; slot++) {
      bySlot[slot] = value.applyAsInt(labels.labels().get(slot - 1));
    }
    byte[] slots = labels.slots();
    return new Picture(
        labels.grid(),
        samples,
        (channel, y, z, row) -> {
          int start = labels.grid().index(0, y, z);
          for (int x = 0; x < row.length; x++) {
            row[x] = bySlot[slots[start + x]];
          }
        });
  }

  private static Picture.Samples samples(List<Label> labels) {
    int white = Math.max(255, labels.stream().mapToInt(Label::id).max().orElse(0));
    // Beyond 8 bits ImageJ spreads its 256 colours over the display range. An id also colours the
    // entries beside its own, so that the viewer's rounding cannot turn it black.
    List<Integer> palette = new ArrayList<>(Collections.nCopies(256, 0));
    for (int beside : white == 255 ? new int[] {0} : new int[] {-1, 1, 0}) {
      for (Label label : labels) {
        int entry = (int) Math.round(255.0 * label.id() / white) + beside;
        palette.set(Math.max(1, Math.min(255, entry)), label.rgb());
      }
    }
    int bits = white == 255 ? 8 : white <= 0xFFFF ? 16 : 32;
    return new Picture.Samples(1, bits, false, white, palette);
  }
}
