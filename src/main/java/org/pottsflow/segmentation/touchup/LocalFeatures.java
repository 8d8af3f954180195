package org.pottsflow.segmentation.touchup;

import java.util.Arrays;
import java.util.BitSet;
import org.pottsflow.filter.Blur;
import org.pottsflow.filter.Derivatives;
import org.pottsflow.filter.Fields;
import org.pottsflow.image.Grid;

/** What the blocks around a stroke look like, on the scale of their own contrast. */
final class LocalFeatures {
  private static final int MOST_SAMPLES = 48;
  private static final double FINE_SIGMA = 0.6;
  private static final double WIDE_SIGMA = 3;
  private static final float WIDE_WEIGHT = 1.5f;

  /** The squared distance within which two looks count as the same. */
  private static final float ALIKE = 0.03f;

  private final Grid grid;

  /** The lightly smoothed channels, whose variances sum to 1. */
  private final float[][] colors;

  /** Those, and their wider means. */
  private final float[][] all;

  private final float[] slopes;

  LocalFeatures(Surroundings near) {
    grid = near.grid();
    float[][] planes = scaled(near.isRgb() ? opponents(near.means()) : near.means(), near.isRgb());
    int count = planes.length;
    colors = new float[count][];
    all = new float[2 * count][];
    for (int c = 0; c < count; c++) {
      colors[c] = Blur.of(planes[c], grid, FINE_SIGMA);
      all[c] = colors[c];
      all[count + c] = Fields.scaled(Blur.of(planes[c], grid, WIDE_SIGMA), WIDE_WEIGHT);
    }
    slopes = gradientLengths(grid, colors);
  }

  private static float[][] opponents(float[][] rgb) {
    float[][] planes = new float[3][rgb[0].length];
    for (int i = 0; i < rgb[0].length; i++) {
      planes[0][i] = 0.3f * rgb[0][i] + 0.55f * rgb[1][i] + 0.15f * rgb[2][i];
      planes[1][i] = rgb[0][i] - rgb[1][i];
      planes[2][i] = (rgb[0][i] + rgb[1][i]) / 2 - rgb[2][i];
    }
    return planes;
  }

  /** Colours share one scale. Other channels have units of their own, and so a scale each. */
  private static float[][] scaled(float[][] planes, boolean together) {
    double total = Arrays.stream(planes).mapToDouble(Fields::variance).sum();
    float[][] scaled = new float[planes.length][planes[0].length];
    for (int c = 0; c < planes.length; c++) {
      double variance = together ? total : planes.length * Fields.variance(planes[c]);
      float mean = Fields.mean(planes[c]);
      float factor = (float) (1 / Math.sqrt(variance));
      for (int i = 0; Float.isFinite(factor) && i < scaled[c].length; i++) {
        scaled[c][i] = (planes[c][i] - mean) * factor;
      }
    }
    return scaled;
  }

  float[][] colors() {
    return colors;
  }

  /** For each block, the density of its look among some blocks; 0 throughout if there are none. */
  float[] density(BitSet among) {
    int[] samples = Fields.sample(among.stream().toArray(), MOST_SAMPLES);
    float[] density = new float[grid.size()];
    float[] distance = new float[grid.size()];
    float share = 1f / samples.length;
    for (int sample : samples) {
      Arrays.fill(distance, ALIKE);
      for (float[] feature : all) {
        Fields.addSquaredDifferences(distance, feature, feature[sample]);
      }
      for (int i = 0; i < density.length; i++) {
        density[i] += share / (distance[i] * distance[i]);
      }
    }
    return density;
  }

  /** The length of the colours' gradient. */
  float[] slopes() {
    return slopes;
  }

  static float[] gradientLengths(Grid grid, float[]... colors) {
    float[] squares = new float[grid.size()];
    for (float[] color : colors) {
      for (int axis = 0; axis < grid.axes(); axis++) {
        float[] slope = Derivatives.along(color, grid, axis);
        Fields.addProducts(squares, 1, slope, slope);
      }
    }
    return Fields.roots(squares);
  }
}
