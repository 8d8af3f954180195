package org.pottsflow.filter;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.pottsflow.image.Grid;

/**
 * Divides the positive part of a relief into the basins of its peaks, by flooding it from above.
 */
public final class Watershed {
  /** Decides whether two basins that meet are one. */
  @FunctionalInterface
  public interface Merging {
    boolean merges(float lowerPeak, float saddle);
  }

  private static final int LEVELS = 1 << 16;

  private final float[] relief;
  private final int[] strides;

  /**
   * One more than the voxel that each flooded voxel leads to, and 0 elsewhere. A basin's peak leads
   * to itself.
   */
  private final int[] next;

  private Watershed(float[] relief, Grid grid) {
    this.relief = relief;
    strides = Fields.strides(grid);
    next = new int[relief.length];
  }

  /**
   * For each voxel with a positive and finite height, a positive number that its basin shares; 0
   * elsewhere.
   *
   * @param top heights are sorted in equal steps up to this one
   */
  public static int[] basins(float[] relief, float top, Grid grid, Merging merging) {
    Watershed flood = new Watershed(relief, grid);
    int[] order = highestFirst(relief, top);
    int[] neighbours = new int[6];
    for (int voxel : order) {
      flood.add(voxel, neighbours, merging);
    }
    for (int voxel : order) {
      flood.next[voxel] = flood.peakOf(voxel) + 1;
    }
    return flood.next;
  }

  /** A counting sort, so that the time is linear. */
  private static int[] highestFirst(float[] relief, float top) {
    float scale = (LEVELS - 1) / top;
    IntUnaryOperator rank = i -> LEVELS - 1 - Math.min(LEVELS - 1, (int) (relief[i] * scale));
    int[] voxels =
        IntStream.range(0, relief.length)
            .filter(i -> relief[i] > 0 && Float.isFinite(relief[i]))
            .toArray();
    int[] starts = new int[LEVELS + 1];
    for (int voxel : voxels) {
      starts[rank.applyAsInt(voxel) + 1]++;
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    int[] order = new int[voxels.length];
    for (int voxel : voxels) {
      order[starts[rank.applyAsInt(voxel)]++] = voxel;
    }
    return order;
  }

  private void add(int voxel, int[] neighbours, Merging merging) {
    int count = 0;
    int steepest = voxel;
    for (int side = 0; side < 6; side++) {
      int beside = Fields.neighbour(strides, voxel, side);
      if (beside >= 0 && next[beside] > 0) {
        neighbours[count++] = beside;
        steepest = steepest == voxel || relief[beside] > relief[steepest] ? beside : steepest;
      }
    }
    next[voxel] = steepest + 1;
    for (int k = 0; k < count; k++) {
      int own = peakOf(voxel);
      int other = peakOf(neighbours[k]);
      int lower = relief[own] < relief[other] ? own : other;
      if (own != other && merging.merges(relief[lower], relief[voxel])) {
        next[lower] = own + other - lower + 1;
      }
    }
  }

  private int peakOf(int voxel) {
    int at = voxel;
    while (next[at] - 1 != at) {
      next[at] = next[next[at] - 1];
      at = next[at] - 1;
    }
    return at;
  }
}
