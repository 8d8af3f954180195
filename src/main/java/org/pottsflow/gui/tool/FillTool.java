package org.pottsflow.gui.tool;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pottsflow.filter.Flood;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.gui.viewer.ImagePane;
import org.pottsflow.gui.viewer.ImagePoint;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Plane;
import org.pottsflow.mark.Mask;
import org.pottsflow.mark.Seeds;
import org.pottsflow.render.Display;
import org.pottsflow.segmentation.Segmentation;

/**
 * Paints an area of one slice with a click: the area that strokes enclose, or else the one that
 * looks like the clicked pixel. It never crosses a stroke. In a touch-up, the result takes the
 * place of the strokes.
 */
final class FillTool {
  /** Strokes enclose an area if it is at most this share of the slice. */
  private static final double MOST_ENCLOSED = 0.5;

  private final Image image;
  private final IntUnaryOperator slots;
  private final Plane plane;
  private final int slice;
  private final Grid flat;

  /**
   * @param result whose labels bound the area, or null for the strokes
   */
  private FillTool(Content content, @Nullable Segmentation result, Plane plane, int slice) {
    image = content.image().pixels();
    this.plane = plane;
    this.slice = slice;
    flat = plane.slice(image.grid());
    Seeds seeds = content.seeds();
    slots =
        pixel -> {
          int[] at = plane.voxel(pixel % flat.width(), pixel / flat.width(), slice);
          if (result == null) {
            return seeds.slotAt(at[0], at[1], at[2]);
          }
          int id = result.labels().idAt(image.grid().index(at[0], at[1], at[2]));
          return id == result.job().background() ? 0 : id;
        };
  }

  static void fill(ImagePane pane, Workspace workspace, int label, ImagePoint point) {
    Content content = workspace.document().get();
    FillTool tool =
        new FillTool(
            content,
            workspace.isTeaching() ? null : workspace.solving().answer().getValue(),
            pane.plane(),
            pane.slice());
    Display display = workspace.view().display();
    double tolerance = workspace.toolbox().tolerance().get() / 100;
    workspace.inBackground(
        "",
        "Cannot fill",
        () -> tool.area(point, display, tolerance),
        area -> {
          if (content.image().hasPixelsOf(workspace.document().get().image())) {
            workspace.paint("Fill", label, area);
          }
        });
  }

  private Mask area(ImagePoint point, Display display, double tolerance) {
    int start = flat.index(point.column(), point.row(), 0);
    int slot = slots.applyAsInt(start);
    BitSet bounded = Flood.from(flat, start, i -> slots.applyAsInt(i) == slot);
    BitSet area =
        slot != 0 || bounded.cardinality() <= MOST_ENCLOSED * flat.size()
            ? bounded
            : Flood.from(flat, start, alike(start, display, tolerance).and(bounded::get));
    return Mask.ofIndices(flat, area).extruded(plane, slice, slice + 1);
  }

  private IntPredicate alike(int start, Display display, double tolerance) {
    IntPredicate alike = pixel -> true;
    for (int c = 0; c < image.channelCount(); c++) {
      Display.Channel shown = display.channels().get(c);
      if (shown.visible()) {
        float[] values = image.channel(c);
        double wanted = typical(values, start);
        double limit = tolerance * (shown.max() - shown.min());
        alike = alike.and(pixel -> Math.abs(typical(values, pixel) - wanted) <= limit);
      }
    }
    return alike;
  }

  /**
   * The median of a pixel and its four neighbours, which drops specks of noise and keeps edges
   * where they are.
   */
  private float typical(float[] values, int pixel) {
    int u = pixel % flat.width();
    int v = pixel / flat.width();
    float[] around = {
      valueAt(values, u, v),
      valueAt(values, u - 1, v),
      valueAt(values, u + 1, v),
      valueAt(values, u, v - 1),
      valueAt(values, u, v + 1)
    };
    Arrays.sort(around);
    return around[2];
  }

  private float valueAt(float[] values, int u, int v) {
    return values[
        plane.index(
            image.grid(),
            Math.max(0, Math.min(flat.width() - 1, u)),
            Math.max(0, Math.min(flat.height() - 1, v)),
            slice)];
  }
}
