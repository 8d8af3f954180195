package org.pottsflow.gui.viewer;

import java.util.List;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.render.Viewport;

/**
 * Layers that each cover a box of a larger image, in {@link Plane#XY}.
 *
 * @param replacing whether a part takes the place of those before it, and does not lie over them
 */
public record MosaicLayer(List<MosaicLayer.Part> parts, boolean replacing) implements Layer {
  /** A layer over a grid, which is stretched over a box. */
  public record Part(Box box, Grid grid, Layer layer) {}

  @Override
  public void draw(int[] argb, Sampling sampling) {
    int[] below = replacing && parts.size() > 1 ? argb.clone() : argb;
    Viewport view = sampling.view();
    for (Part part : parts) {
      Box box = part.box;
      int left = Sampling.pixelAt((box.x() - view.x()) * view.scaleX(), view.width());
      int top = Sampling.pixelAt((box.y() - view.y()) * view.scaleY(), view.height());
      Box covered =
          Box.between(
              new int[] {left, top, 0},
              new int[] {
                Sampling.pixelAt((box.endX() - view.x()) * view.scaleX(), view.width()),
                Sampling.pixelAt((box.endY() - view.y()) * view.scaleY(), view.height()),
                1
              });
      if (covered.voxels() > 0 && view.slice() >= box.z() && view.slice() < box.endZ()) {
        Box screen = new Box(0, 0, 0, view.width(), view.height(), 1);
        int[] own = screen.copy(below, covered, new int[covered.size()]);
        part.layer.draw(own, new Sampling(part.grid, within(view, covered, part), 0, 0));
        covered.copy(own, screen, argb);
      }
    }
  }

  /** What some pixels of a picture show of a part. */
  private static Viewport within(Viewport view, Box covered, Part part) {
    double stepX = (double) part.box.width() / part.grid.width();
    double stepY = (double) part.box.height() / part.grid.height();
    return new Viewport(
        (view.x() + covered.x() / view.scaleX() - part.box.x()) / stepX,
        (view.y() + covered.y() / view.scaleY() - part.box.y()) / stepY,
        view.scaleX() * stepX,
        view.scaleY() * stepY,
        covered.width(),
        covered.height(),
        view.slice() - part.box.z(),
        view.facing());
  }
}
