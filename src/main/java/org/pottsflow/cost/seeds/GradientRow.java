package org.pottsflow.cost.seeds;

import org.pottsflow.filter.Fields;
import org.pottsflow.image.Grid;

/**
 * One row of values with their forward differences, which are 0 across the image's last column, row
 * and slice, as in the solver's gradient.
 */
public final class GradientRow {
  final float[][] channels;
  public final float[][] alongX;
  public final float[][] alongY;

  /** The sum of the squared differences over all channels and axes. */
  final float[] squares;

  public GradientRow(NormalizedChannels source, int y, int z) {
    Grid grid = source.grid();
    channels = source.row(y, z);
    alongX = new float[channels.length][];
    alongY = source.row(Math.min(y + 1, grid.height() - 1), z);
    squares = new float[grid.width()];
    for (int c = 0; c < channels.length; c++) {
      alongX[c] = Fields.shifted(channels[c], 1);
      alongX[c][grid.width() - 1] = channels[c][grid.width() - 1];
      Fields.addScaled(alongX[c], -1, channels[c]);
      Fields.addScaled(alongY[c], -1, channels[c]);
      Fields.addProducts(squares, 1, alongX[c], alongX[c]);
      Fields.addProducts(squares, 1, alongY[c], alongY[c]);
    }
    if (z + 1 < grid.depth()) {
      float[][] next = source.row(y, z + 1);
      for (int c = 0; c < channels.length; c++) {
        Fields.addSquaredDifferences(squares, next[c], channels[c]);
      }
    }
  }

  /** |∂x| + |∂y| of one channel. */
  float[] roughness(int channel) {
    float[] dx = alongX[channel];
    float[] dy = alongY[channel];
    float[] roughness = new float[dx.length];
    for (int x = 0; x < dx.length; x++) {
      roughness[x] = Math.abs(dx[x]) + Math.abs(dy[x]);
    }
    return roughness;
  }

  /** The length of the gradient, and 0 beside a missing value. */
  float[] magnitude() {
    float[] magnitude = new float[squares.length];
    for (int x = 0; x < squares.length; x++) {
      magnitude[x] = squares[x] > 0 ? (float) Math.sqrt(squares[x]) : 0;
    }
    return magnitude;
  }
}
