package org.pottsflow.io.export;

import java.util.function.Function;
import org.pottsflow.render.Viewport;

/** The rows of a full-size rendering, made in bands so that the whole is never in memory. */
final class RenderedRows {
  private static final int BAND = 64;

  /** The first slice, whole. */
  private final Viewport whole;

  private final Function<Viewport, int[]> renderer;
  private int slice = -1;
  private int top;
  private int[] argb = {};

  RenderedRows(Viewport whole, Function<Viewport, int[]> renderer) {
    this.whole = whole;
    this.renderer = renderer;
  }

  /** Writes red, green and blue as the first of every {@code stride} samples. */
  void read(int y, int z, int[] samples, int stride) {
    int width = whole.width();
    if (z != slice || y < top || y >= top + BAND) {
      slice = z;
      top = y;
      argb =
          renderer.apply(
              new Viewport(
                  0,
                  y / whole.scaleY(),
                  whole.scaleX(),
                  whole.scaleY(),
                  width,
                  Math.min(BAND, whole.height() - y),
                  z,
                  whole.facing()));
    }
    for (int x = 0; x < width; x++) {
      int color = argb[(y - top) * width + x];
      samples[stride * x] = color >> 16 & 0xFF;
      samples[stride * x + 1] = color >> 8 & 0xFF;
      samples[stride * x + 2] = color & 0xFF;
    }
  }
}
