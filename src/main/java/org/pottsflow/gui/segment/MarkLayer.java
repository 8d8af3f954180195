package org.pottsflow.gui.segment;

import java.util.stream.IntStream;
import org.pottsflow.cost.Memo;
import org.pottsflow.gui.viewer.Layer;
import org.pottsflow.gui.viewer.Sampling;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.mark.Enclosure;
import org.pottsflow.mark.KeptObject;
import org.pottsflow.mark.Marks;
import org.pottsflow.mark.Mask;
import org.pottsflow.render.Facing;
import org.pottsflow.render.Lookup;
import org.pottsflow.render.Viewport;

/** A dashed line within each box and lasso, and a solid one within each kept object. */
final class MarkLayer implements Layer {
  private static final int WHITE = 0xFFFFFFFF;
  private static final int BLACK = 0xFF000000;
  private static final int THICKNESS = 2;
  private static final int DASH = 6;

  private final Marks marks;
  private final Memo enclosed = new Memo();

  MarkLayer(Marks marks) {
    this.marks = marks;
  }

  Marks marks() {
    return marks;
  }

  @Override
  public void draw(int[] argb, Sampling sampling) {
    Grid grid = sampling.grid();
    Lookup lookup = sampling.lookup(grid);
    int width = sampling.view().width();
    for (KeptObject object : marks.kept()) {
      forEachOnRim(object.mask(), lookup, sampling.view(), (x, y) -> argb[y * width + x] = WHITE);
    }
    for (Enclosure enclosure : marks.enclosures()) {
      Mask inside = enclosed.latest(Mask.class, enclosure, grid, () -> enclosure.inside(grid));
      forEachOnRim(
          inside,
          lookup,
          sampling.view(),
          (x, y) -> argb[y * width + x] = (x + y) / DASH % 2 == 0 ? WHITE : BLACK);
    }
  }

  private interface PixelAction {
    void run(int x, int y);
  }

  private static void forEachOnRim(Mask mask, Lookup lookup, Viewport view, PixelAction action) {
    Box box = mask.box();
    Facing facing = view.facing();
    if (!spans(box, facing.plane().normal(), view.slice())) {
      return;
    }
    int[] columns =
        IntStream.range(0, lookup.width())
            .filter(x -> spans(box, facing.across(), lookup.coordinate(facing.across(), x, 0)))
            .toArray();
    for (int y = 0; y < lookup.height(); y++) {
      if (spans(box, facing.down(), lookup.coordinate(facing.down(), 0, y))) {
        for (int x : columns) {
          if (shows(mask, lookup, x, y)
              && !(shows(mask, lookup, x - THICKNESS, y)
                  && shows(mask, lookup, x + THICKNESS, y)
                  && shows(mask, lookup, x, y - THICKNESS)
                  && shows(mask, lookup, x, y + THICKNESS))) {
            action.run(x, y);
          }
        }
      }
    }
  }

  private static boolean spans(Box box, int axis, int position) {
    return position >= box.first(axis) && position < box.first(axis) + box.length(axis);
  }

  /** Beyond the picture, its nearest pixel counts. */
  private static boolean shows(Mask mask, Lookup lookup, int column, int row) {
    int x = Math.max(0, Math.min(lookup.width() - 1, column));
    int y = Math.max(0, Math.min(lookup.height() - 1, row));
    return mask.contains(
        lookup.coordinate(0, x, y), lookup.coordinate(1, x, y), lookup.coordinate(2, x, y));
  }
}
