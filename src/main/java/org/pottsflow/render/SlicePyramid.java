package org.pottsflow.render;

import java.util.ArrayList;
import java.util.List;
import org.pottsflow.image.Grid;

/**
 * One channel of one slice, at successively halved resolutions that are computed on demand. It
 * holds values, not colours, so it stays valid when the contrast changes.
 */
final class SlicePyramid {
  /** A plane that starts at {@code offset} in {@code values}. */
  static final class Level {
    final float[] values;
    final int offset;
    final int width;
    final int height;

    private Level(float[] values, int offset, int width, int height) {
      this.values = values;
      this.offset = offset;
      this.width = width;
      this.height = height;
    }

    int rowStart(int y) {
      return offset + Math.min(y, height - 1) * width;
    }
  }

  private final List<Level> levels = new ArrayList<>();

  SlicePyramid(Grid grid, float[] channel, Facing facing, int slice) {
    int width = grid.length(facing.across());
    int height = grid.length(facing.down());
    if (facing.equals(Facing.STORED)) {
      levels.add(new Level(channel, grid.index(0, 0, slice), width, height));
    } else {
      float[] copy = new float[width * height];
      for (int i = 0; i < copy.length; i++) {
        copy[i] = channel[facing.index(grid, i % width, i / width, slice)];
      }
      levels.add(new Level(copy, 0, width, height));
    }
  }

  /** The plane whose cells are 2^index pixels wide. */
  synchronized Level level(int index) {
    while (levels.size() <= index) {
      levels.add(halved(levels.get(levels.size() - 1)));
    }
    return levels.get(index);
  }

  private static Level halved(Level fine) {
    int width = (fine.width + 1) / 2;
    int height = (fine.height + 1) / 2;
    float[] in = fine.values;
    float[] out = new float[width * height];
    for (int y = 0; y < height; y++) {
      int top = fine.rowStart(2 * y);
      int bottom = fine.rowStart(2 * y + 1);
      for (int x = 0; x < width; x++) {
        int right = Math.min(2 * x + 1, fine.width - 1);
        out[y * width + x] =
            mean(
                mean(in[top + 2 * x], in[top + right]),
                mean(in[bottom + 2 * x], in[bottom + right]));
      }
    }
    return new Level(out, 0, width, height);
  }

  /** Ignores a NaN, so that missing data do not spread as the view zooms out. */
  private static float mean(float a, float b) {
    float mean = 0.5f * a + 0.5f * b;
    return !Float.isNaN(mean) ? mean : Float.isNaN(a) ? b : a;
  }
}
