package org.pottsflow.gui.objects;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import javafx.scene.paint.Color;
import org.pottsflow.gui.viewer.Layer;
import org.pottsflow.gui.viewer.Rgb;
import org.pottsflow.gui.viewer.Sampling;
import org.pottsflow.render.Lookup;
import org.pottsflow.render.Overlay;

/**
 * Each object in a colour of its own, with a rim that parts it from its neighbours.
 *
 * @param keys gives an object's track, or else its own number. Its colour follows from that.
 * @param selected the keys of the objects that get a wide white rim
 */
record ObjectLayer(
    ObjectCount count, IntUnaryOperator keys, List<Integer> selected, Overlay overlay)
    implements Layer {
  /** The golden angle keeps the hues of successive numbers far apart. */
  private static final int[] COLORS =
      IntStream.range(0, 89)
          .map(k -> Rgb.of(Color.hsb(137.508 * k, 0.55 + 0.15 * (k % 3), 1)))
          .toArray();

  private static final int WHITE = 0xFFFFFFFF;
  private static final int SELECTED_RIM = 3;

  static int colorOf(int key) {
    return COLORS[key % COLORS.length];
  }

  @Override
  public void draw(int[] argb, Sampling sampling) {
    Lookup lookup = sampling.lookup(count.grid());
    int[] columns = lookup.columnOffsets();
    int width = sampling.view().width();
    int[] numbers = new int[width * sampling.view().height()];
    for (int row = 0; row < lookup.height(); row++) {
      int start = lookup.rowStart(row);
      for (int column = 0; column < columns.length; column++) {
        numbers[row * width + column] = count.numberAt(start + columns[column]);
      }
    }
    int share =
        overlay.style() == Overlay.Style.OUTLINES ? 0 : (int) Math.round(255 * overlay.opacity());
    for (int i = 0, key = 0; i < numbers.length; i++) {
      int number = numbers[i];
      key = number == 0 || (i > 0 && number == numbers[i - 1]) ? key : keys.applyAsInt(number);
      if (number > 0 && selected.contains(key) && isRim(numbers, width, i, SELECTED_RIM)) {
        argb[i] = WHITE;
      } else if (number > 0 && !isHidden(number)) {
        argb[i] = Rgb.mix(argb[i], colorOf(key), isRim(numbers, width, i, 1) ? 255 : share);
      }
    }
  }

  private boolean isHidden(int number) {
    return !overlay.hiddenIds().isEmpty()
        && overlay.hiddenIds().contains(count.objects().get(number - 1).label().id());
  }

  private static boolean isRim(int[] numbers, int width, int i, int reach) {
    int x = i % width;
    return (x >= reach && numbers[i - reach] != numbers[i])
        || (x + reach < width && numbers[i + reach] != numbers[i])
        || (i >= reach * width && numbers[i - reach * width] != numbers[i])
        || (i + reach * width < numbers.length && numbers[i + reach * width] != numbers[i]);
  }
}
