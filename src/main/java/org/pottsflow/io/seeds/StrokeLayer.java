package org.pottsflow.io.seeds;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.pottsflow.image.Argb;
import org.pottsflow.image.Grid;
import org.pottsflow.image.InputException;
import org.pottsflow.io.image.decode.ReadErrors;

/**
 * Colour strokes on a transparent, black, grey or white background, and which of their pixels are
 * blends.
 *
 * <p>Colours are premultiplied by their opacity. Then, on any background b, a brush of colour p
 * that covers a share a of a pixel leaves b + a (p − b), so one rule covers all backgrounds.
 */
final class StrokeLayer {
  /** A layer with more colours than this is taken to be a photograph. */
  private static final int MAX_PAINTS = 1 << 17;

  /** The smallest share of a picture that can be its white background. */
  private static final double WHITE_BACKGROUND_SHARE = 0.25;

  /** The bits that are set in near-white colours, such as the outer end of a soft edge on white. */
  private static final int PALE = 0xFFE0E0E0;

  /** Offsets of one of each pair of opposite neighbours. */
  private static final int[][] DIRECTIONS = {{1, 0}, {0, 1}, {1, 1}, {1, -1}};

  private final Grid grid;
  private final int[] colors;
  private final int background;
  private final BitSet blended = new BitSet();
  private final Map<Integer, Paint> paints = new HashMap<>();

  /** One colour of the layer, with counts of its pixels. */
  static final class Paint {
    final int color;

    /** As the file has it, before it was multiplied by its opacity. */
    final int rgb;

    final ColorOffset offset;

    int pixels;

    /** Pixels that are not a blend of their neighbours. */
    int solid;

    /** Pixels whose neighbours all have the same colour. */
    int inner;

    Paint(int color, int rgb, int background) {
      this.color = color;
      this.rgb = rgb;
      this.offset = ColorOffset.of(color, background);
    }

    boolean isBlend() {
      return 2 * solid < pixels;
    }

    /** Whether it fills an area evenly, as a brush's own colour does and a fading edge does not. */
    boolean isFlat() {
      return inner >= 4 && 10L * inner >= pixels && 10L * solid >= 9L * pixels;
    }
  }

  /** Takes over the array of straight 0xAARRGGBB colours. */
  StrokeLayer(Grid grid, int[] colors) {
    this.grid = grid;
    this.colors = colors;
    this.background = backgroundOf(colors);
    for (int i = 0; i < colors.length; i++) {
      int rgb = Argb.rgb(colors[i]);
      colors[i] = Argb.alpha(colors[i]) == 0 ? background : Argb.premultiplied(colors[i]);
      if (colors[i] != background) {
        paints.computeIfAbsent(colors[i], color -> new Paint(color, rgb, background)).pixels++;
        if (paints.size() > MAX_PAINTS) {
          throw notStrokes();
        }
      }
    }
    for (int i = 0; i < colors.length; i++) {
      if (colors[i] != background) {
        classify(i);
      }
    }
  }

  static InputException notStrokes() {
    return ReadErrors.tooManyLabels(
        "colours (strokes need a layer of their own, or an unchanged copy of the image)");
  }

  Grid grid() {
    return grid;
  }

  boolean isTransparent() {
    return background == 0;
  }

  Collection<Paint> paints() {
    return paints.values();
  }

  boolean isPaintedAt(int index) {
    return colors[index] != background;
  }

  Paint paintAt(int index) {
    return Objects.requireNonNull(paints.get(colors[index]));
  }

  boolean isBlendedAt(int index) {
    return blended.get(index);
  }

  /** The index of a pixel nearby in the same slice, or of the pixel itself past the border. */
  int neighbour(int index, int dx, int dy) {
    int x = index % grid.width() + dx;
    int y = index / grid.width() % grid.height() + dy;
    boolean inside = x >= 0 && x < grid.width() && y >= 0 && y < grid.height();
    return inside ? index + dy * grid.width() + dx : index;
  }

  /** Without a clear background, as in a fully coloured label image, black means no label. */
  private static int backgroundOf(int[] colors) {
    int clear = 0;
    int black = 0;
    int white = 0;
    int pale = 0;
    for (int color : colors) {
      clear += Argb.alpha(color) == 0 ? 1 : 0;
      black += color == Argb.BLACK ? 1 : 0;
      white += color == Argb.WHITE ? 1 : 0;
      pale += (color & PALE) == PALE ? 1 : 0;
    }
    if (clear > 0
        && (clear >= Math.max(black, white) || Math.max(black, white) < colors.length / 2)) {
      return 0;
    }
    int ground = majority(colors);
    if (Argb.alpha(ground) == 255
        && Argb.isGrey(ground)
        && UnlabelledValue.isMidGrey(ground & 0xFF, 255)) {
      return ground;
    }
    return white > black && pale >= WHITE_BACKGROUND_SHARE * colors.length
        ? Argb.WHITE
        : Argb.BLACK;
  }

  /** The colour of more than half of the pixels, by Boyer and Moore's vote; or 0 without one. */
  private static int majority(int[] colors) {
    int leader = 0;
    int lead = 0;
    for (int color : colors) {
      leader = lead == 0 ? color : leader;
      lead += color == leader ? 1 : -1;
    }
    int candidate = leader;
    return Arrays.stream(colors).filter(color -> color == candidate).count() > colors.length / 2
        ? candidate
        : 0;
  }

  private void classify(int index) {
    int color = colors[index];
    boolean inner = true;
    boolean blend = false;
    for (int[] direction : DIRECTIONS) {
      int before = colors[neighbour(index, -direction[0], -direction[1])];
      int after = colors[neighbour(index, direction[0], direction[1])];
      inner &= before == color && after == color;
      blend |=
          isBetween(color, before, after) || isFainter(color, before) || isFainter(color, after);
    }
    Paint paint = paintAt(index);
    paint.inner += inner ? 1 : 0;
    paint.solid += blend ? 0 : 1;
    blended.set(index, blend);
  }

  private boolean isFainter(int color, int other) {
    return isBetween(color, background, other);
  }

  /** Component by component, so that it holds whether or not the painter blends in linear light. */
  private static boolean isBetween(int color, int first, int second) {
    if (color == first || color == second) {
      return false;
    }
    for (int c = 0; c < 4; c++) {
      int value = Argb.component(color, c);
      if ((value - Argb.component(first, c)) * (value - Argb.component(second, c)) > 0) {
        return false;
      }
    }
    return true;
  }
}
