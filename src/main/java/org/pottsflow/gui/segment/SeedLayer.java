package org.pottsflow.gui.segment;

import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import org.pottsflow.gui.viewer.Layer;
import org.pottsflow.gui.viewer.Sampling;
import org.pottsflow.image.Label;
import org.pottsflow.mark.Seeds;
import org.pottsflow.render.Lookup;

/** Strokes in their labels' colours, with a rim that sets them off from any image or overlay. */
public record SeedLayer(Seeds seeds, List<Label> labels, Set<Integer> hiddenIds) implements Layer {
  private static final int RIM = 0xFFFFFFFF;

  @Override
  public void draw(int[] argb, Sampling sampling) {
    int[] colors = new int[Label.MAX_COUNT + 1];
    for (int i = 0; i < labels.size(); i++) {
      colors[i + 1] = hiddenIds.contains(labels.get(i).id()) ? 0 : 0xFF000000 | labels.get(i).rgb();
    }
    Lookup lookup = sampling.lookup(sampling.grid());
    boolean alongX = sampling.view().facing().across() == 0;
    int width = lookup.width();
    int[] blank = new int[width];
    IntFunction<int[]> row =
        y ->
            y < lookup.height()
                    && (!alongX
                        || seeds.mayHaveSeedsInRow(
                            lookup.coordinate(1, 0, y), lookup.coordinate(2, 0, y)))
                ? colorsAlong(lookup, y, colors)
                : blank;
    int[] above = blank;
    int[] here = row.apply(0);
    for (int y = 0; y < lookup.height(); y++) {
      int[] below = row.apply(y + 1);
      if (above != blank || here != blank || below != blank) {
        for (int x = 0, at = y * sampling.view().width(); x < width; x++, at++) {
          int beside = here[Math.max(0, x - 1)] | here[Math.min(width - 1, x + 1)];
          if (here[x] != 0) {
            argb[at] = here[x];
          } else if ((above[x] | below[x] | beside) != 0) {
            argb[at] = RIM;
          }
        }
      }
      above = here;
      here = below;
    }
  }

  /** The colours of one row on screen, 0 where there is no seed. */
  private int[] colorsAlong(Lookup lookup, int y, int[] colors) {
    int[] row = new int[lookup.width()];
    for (int x = 0; x < row.length; x++) {
      row[x] =
          colors[
              seeds.slotAt(
                  lookup.coordinate(0, x, y),
                  lookup.coordinate(1, x, y),
                  lookup.coordinate(2, x, y))];
    }
    return row;
  }
}
