package org.pottsflow.cost.seeds;

import java.util.Arrays;
import org.pottsflow.filter.Fields;
import org.pottsflow.image.Grid;

/**
 * Reads one row after another with its forward differences, for one thread. They are 0 across the
 * image's last column, row and slice, as in the solver's gradient. Each read overwrites the arrays
 * of the one before, and the caller must not change them.
 */
final class GradientRows {
  private final NormalizedChannels source;
  private final Grid grid;

  /** The rows that were converted last, and their first voxels. The next read needs some again. */
  private final float[][][] recent = new float[4][][];

  private final int[] recentStarts = {-1, -1, -1, -1};

  private final float[][] alongX;
  private final float[][] alongY;
  private final float[] squares;

  GradientRows(NormalizedChannels source) {
    this.source = source;
    grid = source.grid();
    alongX = new float[source.count()][grid.width()];
    alongY = new float[source.count()][grid.width()];
    squares = new float[grid.width()];
  }

  /** Moves to a row, and returns the values of its channels. */
  float[][] read(int y, int z) {
    float[][] channels = values(y, z);
    float[][] below = values(Math.min(y + 1, grid.height() - 1), z);
    int last = grid.width() - 1;
    Arrays.fill(squares, 0);
    for (int c = 0; c < channels.length; c++) {
      System.arraycopy(channels[c], 1, alongX[c], 0, last);
      alongX[c][last] = channels[c][last];
      System.arraycopy(below[c], 0, alongY[c], 0, grid.width());
      Fields.addScaled(alongX[c], -1, channels[c]);
      Fields.addScaled(alongY[c], -1, channels[c]);
      Fields.addProducts(squares, 1, alongX[c], alongX[c]);
      Fields.addProducts(squares, 1, alongY[c], alongY[c]);
    }
    if (z + 1 < grid.depth()) {
      float[][] behind = values(y, z + 1);
      for (int c = 0; c < channels.length; c++) {
        Fields.addSquaredDifferences(squares, behind[c], channels[c]);
      }
    }
    return channels;
  }

  private float[][] values(int y, int z) {
    int slot = (y & 1) + 2 * (z & 1);
    if (recentStarts[slot] != grid.index(0, y, z)) {
      recentStarts[slot] = grid.index(0, y, z);
      recent[slot] = source.row(y, z);
    }
    return recent[slot];
  }

  /** The sum of the squared differences over all channels and axes. */
  float[] squares() {
    return squares;
  }

  /** |∂x| + |∂y| of one channel, in a new array. */
  float[] roughness(int channel) {
    float[] dx = alongX[channel];
    float[] dy = alongY[channel];
    float[] roughness = new float[dx.length];
    for (int x = 0; x < dx.length; x++) {
      roughness[x] = Math.abs(dx[x]) + Math.abs(dy[x]);
    }
    return roughness;
  }

  /** The length of the gradient, and 0 beside a missing value, in a new array. */
  float[] magnitude() {
    float[] magnitude = Fields.roots(squares.clone());
    for (int x = 0; x < magnitude.length; x++) {
      if (Float.isNaN(magnitude[x])) {
        magnitude[x] = 0;
      }
    }
    return magnitude;
  }
}
