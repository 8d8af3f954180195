package org.pottsflow.filter;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.pottsflow.image.Grid;

/**
 * Where each pixel of one flat picture lies in another, by the method of Lucas and Kanade (1981) on
 * a pyramid. Where the pictures are blank, nothing moves.
 */
public final class OpticalFlow {
  private static final int STEPS = 4;
  private static final int LEAST_SIDE = 12;

  // The σ of the pictures, of the window that moves as one, and of the flow after each step.
  private static final double DETAIL = 0.7;
  private static final double WINDOW = 2;
  private static final double STIFFNESS = 1;

  /** A slope counts from this share of the mean squared slope on. */
  private static final float DAMPING = 0.3f;

  private final Grid grid;
  private final float[] alongX;
  private final float[] alongY;

  private OpticalFlow(Grid grid, float[] alongX, float[] alongY) {
    this.grid = grid;
    this.alongX = alongX;
    this.alongY = alongY;
  }

  /**
   * The flow with which {@code moving}, once it is {@linkplain #pulled pulled}, looks like {@code
   * fixed}. Both are by channel.
   *
   * @param levels each doubles the longest shift that is found
   */
  public static OpticalFlow between(float[][] fixed, float[][] moving, Grid grid, int levels) {
    OpticalFlow flow = new OpticalFlow(grid, new float[grid.size()], new float[grid.size()]);
    if (levels > 1 && Math.min(grid.width(), grid.height()) >= LEAST_SIDE) {
      Blocks halves = Blocks.withEdge(grid, 2);
      flow =
          between(
                  each(fixed, halves::average),
                  each(moving, halves::average),
                  halves.coarse(),
                  levels - 1)
              .stretched(halves);
    }
    float[][] goal = each(fixed, channel -> Blur.of(channel, grid, DETAIL));
    float[][] start = each(moving, channel -> Blur.of(channel, grid, DETAIL));
    for (int step = 0; step < STEPS; step++) {
      flow = flow.improved(goal, start);
    }
    return flow;
  }

  /** This flow, which is on some blocks, on their fine grid. */
  public OpticalFlow stretched(Blocks blocks) {
    Grid fine = blocks.fine();
    return new OpticalFlow(
        fine,
        blocks.interpolate(Fields.scaled(alongX, (float) fine.width() / grid.width())),
        blocks.interpolate(Fields.scaled(alongY, (float) fine.height() / grid.height())));
  }

  /** For each pixel, a field's value where that pixel has moved to. */
  public float[] pulled(float[] field) {
    float[] pulled = new float[field.length];
    int width = grid.width();
    for (int y = 0, i = 0; y < grid.height(); y++) {
      for (int x = 0; x < width; x++, i++) {
        float atX = Math.max(0, Math.min(width - 1, x + alongX[i]));
        float atY = Math.max(0, Math.min(grid.height() - 1, y + alongY[i]));
        int corner = width * (int) atY + (int) atX;
        float right = atX - (int) atX;
        float down = atY - (int) atY;
        pulled[i] = between(field, corner, right);
        if (down > 0) {
          pulled[i] += down * (between(field, corner + width, right) - pulled[i]);
        }
      }
    }
    return pulled;
  }

  private static float between(float[] field, int left, float share) {
    return share > 0 ? field[left] + share * (field[left + 1] - field[left]) : field[left];
  }

  /** One damped Gauss-Newton step on the squared differences in each pixel's window. */
  private OpticalFlow improved(float[][] goal, float[][] start) {
    // The normal equations are [xx xy; xy yy] step = [xe; ye].
    float[][] sums = new float[5][grid.size()];
    for (int c = 0; c < goal.length; c++) {
      float[] moved = pulled(start[c]);
      float[] error = goal[c].clone();
      Fields.addScaled(error, -1, moved);
      Fields.addScaled(moved, 0.5f, error);
      float[] x = Derivatives.along(moved, grid, 0);
      float[] y = Derivatives.along(moved, grid, 1);
      Fields.addProducts(sums[0], 1, x, x);
      Fields.addProducts(sums[1], 1, x, y);
      Fields.addProducts(sums[2], 1, y, y);
      Fields.addProducts(sums[3], 1, x, error);
      Fields.addProducts(sums[4], 1, y, error);
    }
    float damping = DAMPING * (Fields.mean(sums[0]) + Fields.mean(sums[2])) + Fields.TINY;
    float[][] window = each(sums, sum -> Blur.of(sum, grid, WINDOW));
    float[] nextX = alongX.clone();
    float[] nextY = alongY.clone();
    for (int i = 0; i < nextX.length; i++) {
      float xx = window[0][i] + damping;
      float xy = window[1][i];
      float yy = window[2][i] + damping;
      float determinant = xx * yy - xy * xy;
      nextX[i] += (yy * window[3][i] - xy * window[4][i]) / determinant;
      nextY[i] += (xx * window[4][i] - xy * window[3][i]) / determinant;
    }
    return new OpticalFlow(grid, Blur.of(nextX, grid, STIFFNESS), Blur.of(nextY, grid, STIFFNESS));
  }

  private static float[][] each(float[][] fields, UnaryOperator<float[]> change) {
    return Arrays.stream(fields).map(change).toArray(float[][]::new);
  }
}
