package org.pottsflow.segmentation.mesh;

import org.pottsflow.mark.Mask;

/** Where a smooth surface runs between the voxels of a mask and their neighbours. */
final class SmoothOutline {
  /** A blur along one axis. Its negative ends keep it from shrinking a curved surface much. */
  private static final double[] TAPS = {-0.03, 0.06, 0.28, 0.38, 0.28, 0.06, -0.03};

  private static final int REACH = TAPS.length / 2;

  /** A voxel whose blurred value is so far on the wrong side is part of a thin thing or gap. */
  private static final double THIN = 0.12;

  private final Mask mask;

  SmoothOutline(Mask mask) {
    this.mask = mask;
  }

  /**
   * The share of the way from the centre of a voxel of the mask to that of a neighbour outside it.
   */
  double crossing(int[] inside, int[] outside) {
    double high = blurred(inside) - 0.5;
    double low = blurred(outside) - 0.5;
    return high < -THIN || low > THIN || high <= low
        ? 0.5
        : Math.max(0, Math.min(1, high / (high - low)));
  }

  private double blurred(int[] voxel) {
    double sum = 0;
    for (int z = -REACH; z <= REACH; z++) {
      for (int y = -REACH; y <= REACH; y++) {
        double row = 0;
        for (int x = -REACH; x <= REACH; x++) {
          row += mask.contains(voxel[0] + x, voxel[1] + y, voxel[2] + z) ? TAPS[x + REACH] : 0;
        }
        sum += TAPS[z + REACH] * TAPS[y + REACH] * row;
      }
    }
    return sum;
  }
}
