package org.pottsflow.image;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Gives ids to stroke colours. An id depends on the colour alone wherever it can, so that it is the
 * same in every file of a folder, even in one that lacks another colour.
 */
public final class ColorIds {
  /** Red, green, blue, yellow, cyan, magenta, orange, purple, white, black, grey and brown. */
  private static final int[] PLAIN = {
    0xFF0000, 0x00E000, 0x0000FF, 0xFFFF00, 0x00FFFF, 0xFF00FF,
    0xFF9000, 0x800080, 0xFFFFFF, 0x000000, 0xA0A0A0, 0x804010
  };

  private static final double ROUNDING = 12;

  private ColorIds() {}

  /** One label for each distinct 0xRRGGBB colour, in the order of their ids. */
  public static List<Label> labels(Collection<Integer> colors) {
    List<Integer> own = Label.numbered(Label.MAX_COUNT).stream().map(Label::rgb).toList();
    List<Integer> nearestFirst =
        colors.stream()
            .distinct()
            .sorted(
                Comparator.comparing((Integer rgb) -> Argb.distance(rgb, PLAIN[nearest(rgb)]))
                    .thenComparing(rgb -> rgb))
            .toList();
    boolean allOwn = own.containsAll(colors);
    Map<Integer, Label> labels = new TreeMap<>();
    for (int rgb : nearestFirst) {
      int id = allOwn ? own.indexOf(rgb) + 1 : nearest(rgb) + 1;
      while (labels.containsKey(id)) {
        id = Math.max(id, PLAIN.length) + 1;
      }
      labels.put(id, Label.of(id).withRgb(rgb));
    }
    return List.copyOf(labels.values());
  }

  /** Whether two colours are one brush colour that was rounded in two ways. */
  public static boolean isOneColor(int first, int second) {
    return Argb.distance(first, second) < ROUNDING;
  }

  private static int nearest(int rgb) {
    return IntStream.range(0, PLAIN.length)
        .boxed()
        .min(Comparator.comparing(i -> Argb.distance(rgb, PLAIN[i])))
        .orElseThrow();
  }
}
