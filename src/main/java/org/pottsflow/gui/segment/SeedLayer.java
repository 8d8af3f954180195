package org.pottsflow.gui.segment;

import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import org.pottsflow.gui.document.Seeds;
import org.pottsflow.gui.viewer.Layer;
import org.pottsflow.gui.viewer.Sampling;
import org.pottsflow.image.Label;

/** Strokes in their labels' colours, with a rim that sets them off from any image or overlay. */
public record SeedLayer(Seeds seeds, List<Label> labels, Set<Integer> hiddenIds) implements Layer {
  private static final int RIM = 0xFFFFFFFF;

  @Override
  public void draw(int[] argb, Sampling sampling) {
    int[] colors = new int[Label.MAX_COUNT + 1];
    for (int i = 0; i < labels.size(); i++) {
      colors[i + 1] = hiddenIds.contains(labels.get(i).id()) ? 0 : 0xFF000000 | labels.get(i).rgb();
    }
    int[] columns = sampling.columns(sampling.grid());
    int[] rows = sampling.rows(sampling.grid());
    int z = sampling.view().slice();
    int width = columns.length;
    int[] blank = new int[width];
    IntFunction<int[]> row =
        y ->
            y < rows.length && seeds.mayHaveSeedsInRow(rows[y], z)
                ? colorsAlong(columns, rows[y], z, colors)
                : blank;
    int[] above = blank;
    int[] here = row.apply(0);
    for (int y = 0; y < rows.length; y++) {
      int[] below = row.apply(y + 1);
      if (above != blank || here != blank || below != blank) {
        for (int x = 0; x < width; x++) {
          int beside = here[Math.max(0, x - 1)] | here[Math.min(width - 1, x + 1)];
          if (here[x] != 0) {
            argb[y * width + x] = here[x];
          } else if ((above[x] | below[x] | beside) != 0) {
            argb[y * width + x] = RIM;
          }
        }
      }
      above = here;
      here = below;
    }
  }

  /** The colours of one row on screen, 0 where there is no seed. */
  private int[] colorsAlong(int[] columns, int y, int z, int[] colors) {
    int[] row = new int[columns.length];
    for (int x = 0; x < row.length; x++) {
      row[x] = colors[seeds.slotAt(columns[x], y, z)];
    }
    return row;
  }
}
