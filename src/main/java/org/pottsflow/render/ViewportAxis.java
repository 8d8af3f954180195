package org.pottsflow.render;

import org.pottsflow.image.Grid;

/**
 * One axis of a viewport: the picture pixels whose centres lie on the image, and the cells that
 * they show.
 */
final class ViewportAxis {
  private final double origin;
  private final double scale;
  private final int imageSize;
  private final boolean reversed;
  private final int first;
  private final int count;

  private ViewportAxis(
      double origin, double scale, int pictureSize, int imageSize, boolean reversed) {
    this.reversed = reversed;
    this.origin = origin;
    this.scale = scale;
    this.imageSize = imageSize;
    first = firstAtOrAfter(0, pictureSize);
    count = firstAtOrAfter(imageSize, pictureSize) - first;
  }

  static ViewportAxis horizontal(Viewport view, Grid grid) {
    return new ViewportAxis(
        view.x(),
        view.scaleX(),
        view.width(),
        grid.length(view.facing().across()),
        view.facing().mirrored());
  }

  static ViewportAxis vertical(Viewport view, Grid grid) {
    return new ViewportAxis(
        view.y(),
        view.scaleY(),
        view.height(),
        grid.length(view.facing().down()),
        view.facing().flipped());
  }

  /** The cell under a pixel's centre when {@code cells} are stretched over {@code pixels}. */
  static int cellOf(int pixel, int pixels, int cells) {
    return (int) ((2L * pixel + 1) * cells / (2L * pixels));
  }

  /** The first picture pixel on the image. The other methods count from it. */
  int first() {
    return first;
  }

  /** The number of picture pixels on the image. */
  int count() {
    return count;
  }

  /** The number of the image's pixels along this axis. */
  int imageSize() {
    return imageSize;
  }

  /** The image coordinate at which a picture pixel begins. */
  double edge(int index) {
    return origin + (first + index) / scale;
  }

  /**
   * The cell that each picture pixel shows when {@code cells} are stretched over the image, for
   * {@code margin} more pixels at each end. Beyond the image, the nearest cell is used.
   */
  int[] nearest(int cells, int margin) {
    int[] nearest = new int[count + 2 * margin];
    for (int i = 0; i < nearest.length; i++) {
      int pixel = (int) Math.floor(origin + (first + i - margin + 0.5) / scale);
      pixel = Math.max(0, Math.min(imageSize - 1, pixel));
      nearest[i] = cellOf(reversed ? imageSize - 1 - pixel : pixel, imageSize, cells);
    }
    return nearest;
  }

  private int firstAtOrAfter(int coordinate, int pictureSize) {
    return (int) Math.max(0, Math.min(pictureSize, Math.ceil((coordinate - origin) * scale - 0.5)));
  }
}
