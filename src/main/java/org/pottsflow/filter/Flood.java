package org.pottsflow.filter;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.pottsflow.image.Grid;

/** Breadth-first spreading across the faces of voxels. */
public final class Flood {
  /** Accepts or rejects a step to a neighbour. It must accept each voxel once at most. */
  @FunctionalInterface
  public interface Step {
    boolean take(int from, int to);
  }

  private static final int SIDES = 6;

  private Flood() {}

  /** Gives each NaN the value of a nearest number, which makes no edge, or 0 if there is none. */
  public static void fillMissing(float[] field, Grid grid) {
    if (!Double.isNaN(Fields.sum(field))) {
      return;
    }
    int[] known = IntStream.range(0, field.length).filter(i -> !Float.isNaN(field[i])).toArray();
    if (known.length == 0) {
      Arrays.fill(field, 0);
    }
    spread(
        grid,
        known,
        (from, to) -> {
          boolean missing = Float.isNaN(field[to]);
          field[to] = missing ? field[from] : field[to];
          return missing;
        });
  }

  /**
   * The voxels that a path of open ones leads to from one voxel. Its memory follows their number.
   */
  public static BitSet from(Grid grid, int source, IntPredicate open) {
    BitSet sources = new BitSet();
    sources.set(source);
    return from(grid, sources, open);
  }

  /** The same from several voxels. */
  public static BitSet from(Grid grid, BitSet sources, IntPredicate open) {
    BitSet reached = (BitSet) sources.clone();
    spread(
        grid,
        sources.stream().toArray(),
        (from, to) -> {
          boolean fresh = !reached.get(to) && open.test(to);
          if (fresh) {
            reached.set(to);
          }
          return fresh;
        });
    return reached;
  }

  /** 1 on the sources and wherever a path of open voxels leads from them, and 0 elsewhere. */
  public static float[] reach(Grid grid, int[] sources, IntPredicate open) {
    float[] reached = new float[grid.size()];
    Arrays.stream(sources).forEach(source -> reached[source] = 1);
    spread(
        grid,
        sources,
        (from, to) -> {
          boolean fresh = reached[to] == 0 && open.test(to);
          reached[to] += fresh ? 1 : 0;
          return fresh;
        });
    return reached;
  }

  /**
   * Offers every step from the sources, and from the voxels that were reached, the nearest first.
   */
  public static void spread(Grid grid, int[] sources, Step step) {
    int[] queue = sources;
    int end = sources.length;
    int[] strides = Fields.strides(grid);
    for (int next = 0; next < end; next++) {
      if (end + SIDES > queue.length) {
        queue =
            Arrays.copyOf(
                queue, (int) Math.min(2L * end, (long) grid.size() + sources.length) + SIDES);
      }
      int i = queue[next];
      for (int axis = 0; axis < 3; axis++) {
        int within = i % strides[axis + 1];
        if (within >= strides[axis] && step.take(i, i - strides[axis])) {
          queue[end++] = i - strides[axis];
        }
        if (within + strides[axis] < strides[axis + 1] && step.take(i, i + strides[axis])) {
          queue[end++] = i + strides[axis];
        }
      }
    }
  }
}
