package org.pottsflow.learned;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.filter.Fields;
import org.pottsflow.image.Grid;

/**
 * How an image's channels become the network's input: the three directions in which nearby pixels
 * differ most, in units of that difference. An image's gain then does not change the input, and it
 * may have any number of channels. Two instances are equal if they give the same input.
 *
 * <p>The numbers here are those that the network was trained with, in {@code contrast.py}.
 */
public final class Contrast {
  static final int COMPONENTS = 3;

  /** The distance in pixels over which differences are taken. */
  private static final int STEP = 3;

  /** Longer differences than this share are shortened, so that stark edges flatten nothing. */
  private static final double KEPT = 0.95;

  private static final int SAMPLES = 4000;

  /** By component and channel. */
  private final float[][] axes;

  /** The contrast of channels without NaN. */
  public Contrast(Grid grid, float[][] channels) {
    int[] sample = Fields.sampleIndices(grid.size(), SAMPLES);
    axes = principalAxes(moments(differences(grid, channels, sample), channels.length));
  }

  /** Flat parts, such as padding, say nothing of the contrast. */
  private static List<float[]> differences(Grid grid, float[][] channels, int[] sample) {
    List<float[]> differences = new ArrayList<>();
    int[] strides = Fields.strides(grid);
    for (int voxel : sample) {
      for (int axis = 0; axis < 2; axis++) {
        int step = STEP * strides[axis];
        if (voxel % strides[axis + 1] + step < strides[axis + 1]) {
          float[] difference = new float[channels.length];
          for (int c = 0; c < channels.length; c++) {
            difference[c] = channels[c][voxel + step] - channels[c][voxel];
          }
          if (square(difference) > 0) {
            differences.add(difference);
          }
        }
      }
    }
    return differences;
  }

  private static double square(float[] vector) {
    double sum = 0;
    for (float entry : vector) {
      sum += (double) entry * entry;
    }
    return sum;
  }

  private static double[][] moments(List<float[]> differences, int channels) {
    double[][] moments = new double[channels][channels];
    double[] squares = new double[differences.size()];
    Arrays.setAll(squares, i -> square(differences.get(i)));
    Arrays.sort(squares);
    for (float[] difference : differences) {
      double longest = squares[(int) (KEPT * squares.length)];
      double weight = Math.min(1, longest / square(difference)) / squares.length;
      for (int a = 0; a < channels; a++) {
        for (int b = 0; b < channels; b++) {
          moments[a][b] += weight * difference[a] * difference[b];
        }
      }
    }
    return moments;
  }

  private static float[][] principalAxes(double[][] moments) {
    double variance = IntStream.range(0, moments.length).mapToDouble(c -> moments[c][c]).sum();
    float[][] axes = new float[COMPONENTS][moments.length];
    for (int k = 0; variance > 0 && k < Math.min(COMPONENTS, moments.length); k++) {
      double[] axis = PowerIteration.removeLargest(moments);
      double gain = (Arrays.stream(axis).sum() < 0 ? -1 : 1) / Math.sqrt(variance);
      for (int c = 0; c < axis.length; c++) {
        axes[k][c] = (float) (gain * axis[c]);
      }
    }
    return axes;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Contrast that && Arrays.deepEquals(axes, that.axes);
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(axes);
  }

  /** One component of some voxels. */
  float[] component(int k, float[][] channels, int[] voxels) {
    float[] sum = new float[voxels.length];
    for (int c = 0; c < channels.length; c++) {
      float[] channel = channels[c];
      for (int i = 0; axes[k][c] != 0 && i < sum.length; i++) {
        sum[i] += axes[k][c] * channel[voxels[i]];
      }
    }
    return sum;
  }
}
