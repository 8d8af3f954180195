package org.pottsflow.image;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One class of a segmentation.
 *
 * @param id its pixel value in label files, which never changes
 * @param rgb the colour that shows it, as 0xRRGGBB
 */
public record Label(int id, String name, int rgb) {
  /** The most labels that one image may have. */
  public static final int MAX_COUNT = 64;

  /** The name that makes a label the background, unless a user chooses another. */
  public static final String BACKGROUND = "Background";

  // The colours of Okabe and Ito, then Paul Tol's muted ones: both sets are safe for colour-blind
  // users.
  private static final int[] COLORS = {
    0xE69F00, 0x0072B2, 0x009E73, 0xF0E442, 0xCC79A7, 0x56B4E9, 0xD55E00, 0x332288,
    0x999933, 0x882255, 0x44AA99, 0xDDCC77, 0xAA4499, 0x117733, 0xCC6677, 0x88CCEE
  };

  public Label {
    if (id < 1) {
      throw new IllegalArgumentException("a label's id must be at least 1, but was " + id);
    }
    if (rgb >>> 24 != 0) {
      throw new IllegalArgumentException("a colour is 0xRRGGBB, but was " + rgb);
    }
  }

  /** The label with this id, and the default name and colour. */
  public static Label of(int id) {
    return new Label(id, "Label " + id, defaultColor(id));
  }

  /** Default labels with the ids 1 to {@code count}. */
  public static List<Label> numbered(int count) {
    return IntStream.rangeClosed(1, count).mapToObj(Label::of).toList();
  }

  /** Throws {@link IllegalArgumentException} unless a segmentation can have this many labels. */
  public static void requireCount(int count) {
    if (count < 2 || count > MAX_COUNT) {
      throw new IllegalArgumentException(
          "there must be 2 to " + MAX_COUNT + " labels, but there are " + count);
    }
  }

  /**
   * The labels {@code earlier}, with the names and colours that their ids have among {@code
   * present}.
   */
  public static List<Label> restyled(List<Label> earlier, List<Label> present) {
    return earlier.stream()
        .map(old -> present.stream().filter(now -> now.id == old.id).findAny().orElse(old))
        .toList();
  }

  /** The {@linkplain LabelMap slot} of an id among these labels, or 0 if none has it. */
  public static int slotOf(int id, List<Label> labels) {
    return labels.stream().map(Label::id).toList().indexOf(id) + 1;
  }

  /** The id of the first label that is named {@link #BACKGROUND} in any case, or 0. */
  public static int namedBackground(List<Label> labels) {
    return labels.stream()
        .filter(label -> label.name.strip().equalsIgnoreCase(BACKGROUND))
        .mapToInt(Label::id)
        .findFirst()
        .orElse(0);
  }

  /**
   * The 256 colours that show these labels, where the last one stands for the value {@code white}.
   */
  public static List<Integer> palette(List<Label> labels, int white) {
    // Beyond 8 bits ImageJ spreads its 256 colours over the display range. An id also colours the
    // entries beside its own, so that the viewer's rounding cannot turn it black.
    List<Integer> palette = new ArrayList<>(Collections.nCopies(256, 0));
    for (int beside : white == 255 ? new int[] {0} : new int[] {-1, 1, 0}) {
      for (Label label : labels) {
        int entry = (int) Math.round(255.0 * label.id() / white) + beside;
        palette.set(Math.max(1, Math.min(255, entry)), label.rgb());
      }
    }
    return palette;
  }

  public Label withName(String newName) {
    return new Label(id, newName, rgb);
  }

  public Label withRgb(int newRgb) {
    return new Label(id, name, newRgb);
  }

  /** Each repetition of the colour list is darker, so that 64 successive ids all differ. */
  private static int defaultColor(int id) {
    int position = Math.floorMod(id - 1, MAX_COUNT);
    int base = COLORS[position % COLORS.length];
    int brightness = 5 - position / COLORS.length;
    int color = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      color |= ((base >> shift & 0xFF) * brightness / 5) << shift;
    }
    return color;
  }
}
