package org.pottsflow.potts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a solver gets its large arrays. Recycling them from one solve to the next avoids gigabytes
 * of garbage at every stroke, and the collector's pauses in the window. Recycled arrays are zeroed.
 */
public final class SolverMemory {
  /** Allocates new arrays for every solver, and keeps no reference to them. */
  public static final SolverMemory FRESH = new SolverMemory(false);

  private final boolean recycles;
  private final List<float[]> lent = new ArrayList<>();
  private final List<float[]> spare = new ArrayList<>();
  private @Nullable Object shape;

  private SolverMemory(boolean recycles) {
    this.recycles = recycles;
  }

  /** Memory for one solver at a time: creating a solver invalidates the previous one. */
  public static SolverMemory recycling() {
    return new SolverMemory(true);
  }

  /** Takes all arrays back, and keeps them if the next solver needs the same ones. */
  synchronized void begin(Object nextShape) {
    if (recycles) {
      spare.addAll(lent);
      lent.clear();
      if (!nextShape.equals(shape)) {
        spare.clear();
      }
      shape = nextShape;
    }
  }

  /** An array of zeros. */
  float[] take(int length) {
    if (!recycles) {
      return new float[length];
    }
    float[] array = removeSpare(length);
    if (array == null) {
      array = new float[length];
    } else {
      Arrays.fill(array, 0);
    }
    synchronized (this) {
      lent.add(array);
    }
    return array;
  }

  private synchronized float @Nullable [] removeSpare(int length) {
    for (int i = 0; i < spare.size(); i++) {
      if (spare.get(i).length == length) {
        return spare.remove(i);
      }
    }
    return null;
  }
}
