package org.pottsflow.cost.seeds;

import org.pottsflow.filter.Blur;
import org.pottsflow.filter.Fields;
import org.pottsflow.filter.ValueScale;
import org.pottsflow.image.ChannelStatistics;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Spacing;

/**
 * The bins of histograms of values. One histogram covers a group of up to three channels, and
 * groups count as independent, so any number of channels fits.
 */
public final class HistogramBins {
  /** The bin of a missing value. */
  static final int NONE = -1;

  private static final int GROUP = 3;
  public static final int MAX_BINS = 100_000;

  private final ValueScale[] axes;
  private final Grid[] shapes;

  /** Bins over the range of these planes. */
  HistogramBins(float[][] channels) {
    axes = new ValueScale[channels.length];
    shapes = new Grid[(channels.length + GROUP - 1) / GROUP];
    for (int group = 0; group < shapes.length; group++) {
      int size = groupSize(group);
      int[] counts = {1, 1, 1};
      for (int k = 0; k < size; k++) {
        ChannelStatistics range = ChannelStatistics.of(channels[GROUP * group + k]);
        float span = range.max() - range.min();
        float width =
            Math.max(SeedTuning.BIN_WIDTH * size, span / (float) Math.pow(MAX_BINS, 1.0 / size));
        // A spare bin at each end takes the single voxels that lie beyond every block's mean.
        axes[GROUP * group + k] = new ValueScale(range.min() - width, 1 / width);
        counts[k] = (int) (span / width) + 3;
      }
      shapes[group] = new Grid(counts[0], counts[1], counts[2], Spacing.PIXELS);
    }
  }

  int groups() {
    return shapes.length;
  }

  private int groupSize(int group) {
    return Math.min(GROUP, axes.length - GROUP * group);
  }

  /** For each group, the bin of each of these voxels. */
  public int[][] locate(float[][] channels) {
    int[][] bins = new int[groups()][channels[0].length];
    for (int group = 0; group < bins.length; group++) {
      for (int i = 0; i < bins[group].length; i++) {
        bins[group][i] = locate(group, channels, i);
      }
    }
    return bins;
  }

  /** One group's bin of the i-th voxel, or {@link #NONE}. */
  int locate(int group, float[][] channels, int i) {
    Grid shape = shapes[group];
    int first = GROUP * group;
    float x = axes[first].apply(channels[first][i]);
    float y = first + 1 < axes.length ? axes[first + 1].apply(channels[first + 1][i]) : 0;
    float z = first + 2 < axes.length ? axes[first + 2].apply(channels[first + 2][i]) : 0;
    return Float.isNaN(x + y + z)
        ? NONE
        : shape.index(clamp(x, shape.width()), clamp(y, shape.height()), clamp(z, shape.depth()));
  }

  private static int clamp(float position, int count) {
    return Math.max(0, Math.min(count - 1, (int) position));
  }

  /** An empty histogram of a group. */
  public float[] histogram(int group) {
    return new float[shapes[group].size()];
  }

  /** Adds voxels, by their bins and weights, to a histogram. */
  public static void add(float[] histogram, int[] bins, float[] weights) {
    for (int i = 0; i < bins.length; i++) {
      if (bins[i] != NONE) {
        histogram[bins[i]] += weights[i];
      }
    }
  }

  /**
   * At each of some voxels, the {@link #density} of the histogram that they make with these
   * weights.
   */
  public float[] densityAt(int group, int[] bins, float[] weights) {
    float[] histogram = histogram(group);
    add(histogram, bins, Fields.withSum(weights, 1));
    return Fields.at(density(group, histogram), bins);
  }

  /**
   * A histogram as a smooth density. It has a floor, so that a value that no label has shown
   * favours none of them.
   */
  public float[] density(int group, float[] histogram) {
    float floor = (float) Math.pow(SeedTuning.LEAST_DENSITY, 2 + groupSize(group));
    float[] density = Fields.filled(histogram.length, floor);
    float factor = (float) (1 / (Fields.sum(histogram) + Fields.TINY));
    Fields.addScaled(density, factor, Blur.of(histogram, shapes[group], SeedTuning.BIN_SMOOTHING));
    return density;
  }
}
