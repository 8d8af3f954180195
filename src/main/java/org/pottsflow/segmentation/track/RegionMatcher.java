package org.pottsflow.segmentation.track;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pottsflow.filter.Fields;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Spacing;

/** Finds where a region of one image lies in the next, by template matching over shifts. */
final class RegionMatcher {
  private static final int SAMPLES = 200;

  /** How many of its own radii a region can move between two images. */
  private static final double REACH = 4;

  /**
   * A larger difference of values counts as this, so that a part that has changed cannot outweigh
   * the rest.
   */
  private static final float MOST_DIFFERENCE = 0.3f;

  /**
   * A shift by the whole reach has to fit better by this share, so that the nearest of several
   * alike things wins.
   */
  private static final double COST_OF_REACH = 0.5;

  /** A move in voxels. */
  record Shift(int x, int y, int z) {
    static final Shift NONE = new Shift(0, 0, 0);

    /** The index that a voxel moves to, or −1 beyond the grid. */
    int apply(Grid grid, int voxel) {
      int newX = voxel % grid.width() + x;
      int newY = voxel / grid.width() % grid.height() + y;
      int newZ = voxel / grid.sliceSize() + z;
      boolean inside =
          newX >= 0
              && newY >= 0
              && newZ >= 0
              && newX < grid.width()
              && newY < grid.height()
              && newZ < grid.depth();
      return inside ? grid.index(newX, newY, newZ) : -1;
    }
  }

  private final Grid grid;
  private final float[][] before;
  private final float[][] after;

  /** Both images have their channels on one scale of about 0..1. */
  RegionMatcher(Grid grid, float[][] before, float[][] after) {
    this.grid = grid;
    this.before = before;
    this.after = after;
  }

  /** How much a voxel of the first image differs from one of the second. */
  float difference(int from, int to) {
    float sum = 0;
    for (int c = 0; c < before.length; c++) {
      sum += Math.abs(before[c][from] - after[c][to]);
    }
    return sum;
  }

  /**
   * The best shift of a region whose thickest part has this radius. It is found on a coarse
   * lattice, and then refined.
   */
  Shift match(int[] region, float radius) {
    int[] template = template(region, radius);
    double reach = REACH * (radius + 1);
    Shift best = Shift.NONE;
    for (double within = reach, step = Math.max(1, radius / 3);
        ;
        within = step, step = Math.max(1, step / 3)) {
      best =
          lattice(best, within, step)
              .min(
                  Comparator.comparingDouble(
                      shift ->
                          mismatch(template, shift) * (1 + COST_OF_REACH * length(shift) / reach)))
              .orElseThrow();
      if (step == 1) {
        return best;
      }
    }
  }

  /** Voxels of the region, and as many around it, which show its outline. */
  private int[] template(int[] region, float radius) {
    Random random = new Random(0);
    Spacing h = grid.relativeSpacing();
    IntUnaryOperator jitter =
        axis ->
            axis < grid.axes()
                ? (int) Math.round(random.nextGaussian() * (1 + radius / 2) / h.along(axis))
                : 0;
    int[] inside = Fields.sample(region, SAMPLES);
    IntStream around =
        Arrays.stream(inside)
            .map(
                voxel ->
                    new Shift(jitter.applyAsInt(0), jitter.applyAsInt(1), jitter.applyAsInt(2))
                        .apply(grid, voxel));
    return IntStream.concat(Arrays.stream(inside), around.filter(voxel -> voxel >= 0)).toArray();
  }

  private Stream<Shift> lattice(Shift centre, double within, double step) {
    List<int[]> offsets =
        IntStream.range(0, 3)
            .mapToObj(
                axis -> {
                  double unit = grid.relativeSpacing().along(axis);
                  int count = axis < grid.axes() ? (int) Math.ceil(within / step) : 0;
                  return IntStream.rangeClosed(-count, count)
                      .map(k -> (int) Math.round(k * step / unit))
                      .distinct()
                      .toArray();
                })
            .toList();
    List<Shift> shifts = new ArrayList<>(List.of(centre));
    for (int z : offsets.get(2)) {
      for (int y : offsets.get(1)) {
        for (int x : offsets.get(0)) {
          shifts.add(new Shift(centre.x + x, centre.y + y, centre.z + z));
        }
      }
    }
    return shifts.stream();
  }

  private double length(Shift shift) {
    Spacing h = grid.relativeSpacing();
    return Math.hypot(Math.hypot(h.x() * shift.x, h.y() * shift.y), h.z() * shift.z);
  }

  /**
   * The mean difference over the part of the template that stays in the image, which has to be a
   * third of it.
   */
  private double mismatch(int[] template, Shift shift) {
    double sum = 0;
    int count = 0;
    for (int voxel : template) {
      int moved = shift.apply(grid, voxel);
      if (moved >= 0) {
        sum += Math.min(MOST_DIFFERENCE, difference(voxel, moved));
        count++;
      }
    }
    return 3 * count < template.length ? Double.POSITIVE_INFINITY : sum / count;
  }
}
