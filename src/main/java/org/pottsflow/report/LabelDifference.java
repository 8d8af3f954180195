package org.pottsflow.report;

import java.util.Arrays;
import org.pottsflow.image.Grid;
import org.pottsflow.image.LabelMap;
import org.pottsflow.render.Facing;
import org.pottsflow.render.Viewport;

/**
 * Shows where two label maps differ. It fades the picture to grey and marks every differing pixel,
 * however far the view is zoomed out: sampling would lose the thin lines along boundaries.
 */
public final class LabelDifference {
  /** The opaque colour of a mark. */
  public static final int MARK = 0xFFFF2D55;

  /** The least side of a mark, in picture pixels. */
  private static final int LEAST_MARK = 2;

  private LabelDifference() {}

  /** Draws over an opaque picture of {@code view}. */
  public static void draw(int[] argb, Viewport view, LabelMap labels, LabelMap reference) {
    for (int i = 0; i < view.width() * view.height(); i++) {
      int color = argb[i];
      int grey = 24 + ((color >> 16 & 0xFF) + 2 * (color >> 8 & 0xFF) + (color & 0xFF)) / 8;
      argb[i] = (color & 0xFF000000) | grey * 0x010101;
    }
    Grid grid = labels.grid();
    byte[] ours = labels.slots();
    byte[] theirs = reference.slots();
    int left = (int) Math.max(0, view.x());
    Facing facing = view.facing();
    int right =
        (int)
            Math.min(
                grid.length(facing.across()), Math.ceil(view.x() + view.width() / view.scaleX()));
    int bottom =
        (int)
            Math.min(
                grid.length(facing.down()), Math.ceil(view.y() + view.height() / view.scaleY()));
    for (int y = (int) Math.max(0, view.y()); y < bottom; y++) {
      int row = facing.index(grid, 0, y, view.slice());
      int step = facing.index(grid, 1, y, view.slice()) - row;
      for (int x = left; x < right; x++) {
        if (ours[row + x * step] != theirs[row + x * step]) {
          mark(argb, view, x - view.x(), y - view.y());
        }
      }
    }
  }

  private static void mark(int[] argb, Viewport view, double x, double y) {
    int left = start(x, view.scaleX(), view.width());
    int right = end(x, view.scaleX(), view.width());
    int bottom = end(y, view.scaleY(), view.height());
    for (int row = start(y, view.scaleY(), view.height()); row < bottom; row++) {
      Arrays.fill(argb, row * view.width() + left, row * view.width() + right, MARK);
    }
  }

  private static int start(double position, double scale, int size) {
    return (int) Math.max(0, Math.min(size - 1, Math.round(position * scale)));
  }

  private static int end(double position, double scale, int size) {
    long least = Math.round(position * scale) + LEAST_MARK;
    return (int) Math.max(0, Math.min(size, Math.max(least, Math.round((position + 1) * scale))));
  }
}
