package org.pottsflow.io.seeds;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.pottsflow.image.Argb;
import org.pottsflow.image.ColorIds;
import org.pottsflow.image.Grid;
import org.pottsflow.image.ImportedSeeds;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelKey;
import org.pottsflow.image.LabelMap;

/** Turns a layer of colour strokes into seeds, with one label for each brush colour. */
final class StrokeSeeds {
  /** With fewer blended colours than this, they are adjacent hard strokes and not a soft edge. */
  private static final int SOFT_EDGE_COLORS = 3;

  private StrokeSeeds() {}

  static ImportedSeeds read(StrokeLayer layer) {
    long blends = layer.paints().stream().filter(StrokeLayer.Paint::isBlend).count();
    long opacities =
        layer.paints().stream().map(paint -> Argb.alpha(paint.color)).distinct().count();
    if (blends < SOFT_EDGE_COLORS && opacities <= 1) {
      return seeds(
          layer.grid(),
          layer.paints().stream().mapToInt(paint -> paint.rgb),
          i -> layer.isPaintedAt(i) ? layer.paintAt(i).rgb : -1);
    }
    SoftStrokes strokes = new SoftStrokes(layer);
    int[] colors = BrushColors.colors(layer, strokes.all());
    return seeds(
        layer.grid(),
        Arrays.stream(colors),
        i -> strokes.strokeAt(i) < 0 ? -1 : colors[strokes.strokeAt(i)]);
  }

  /** Colours are 0xRRGGBB, or -1 for none. */
  static ImportedSeeds seeds(Grid grid, IntStream colors, IntUnaryOperator colorAt) {
    List<Integer> distinct = colors.filter(rgb -> rgb >= 0).distinct().boxed().toList();
    if (distinct.size() > Label.MAX_COUNT) {
      throw StrokeLayer.notStrokes();
    }
    List<Label> labels = ColorIds.labels(distinct);
    List<Integer> bySlot = labels.stream().map(Label::rgb).toList();
    byte[] slots = new byte[grid.size()];
    for (int i = 0; i < slots.length; i++) {
      int rgb = colorAt.applyAsInt(i);
      slots[i] = (byte) (rgb < 0 ? 0 : bySlot.indexOf(rgb) + 1);
    }
    return new ImportedSeeds(new LabelMap(grid, labels, slots), LabelKey.COLOR);
  }
}
