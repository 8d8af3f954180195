package org.pottsflow.segmentation.measure;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.pottsflow.image.Grid;

/** A division of the labelled runs into regions, numbered from 0. */
final class ConnectedComponents {
  /** No run, or no region. */
  static final int NONE = -1;

  private final int[] regionOf;
  private final int[] first;
  private final int[] next;

  /** Each region's own number; empty where they count from 1. */
  private final int[] numbers;

  private ConnectedComponents(int[] regionOf, int count, int... numbers) {
    this.numbers = numbers;
    this.regionOf = regionOf;
    first = new int[count];
    next = new int[regionOf.length];
    Arrays.fill(first, NONE);
    for (int run = regionOf.length - 1; run >= 0; run--) {
      if (regionOf[run] != NONE) {
        next[run] = first[regionOf[run]];
        first[regionOf[run]] = run;
      }
    }
  }

  /** One region for each label, in their order. It may be empty. */
  static ConnectedComponents byLabel(RunLengths runs) {
    int[] regionOf = new int[runs.count()];
    Arrays.setAll(regionOf, run -> runs.slot(run) - 1);
    return new ConnectedComponents(regionOf, runs.labels().labels().size());
  }

  /** One region for each number but 0, in rising order. */
  static ConnectedComponents byNumber(RunLengths runs, IntUnaryOperator numberOfRun) {
    int[] regionOf = new int[runs.count()];
    Arrays.setAll(regionOf, run -> runs.slot(run) == 0 ? 0 : numberOfRun.applyAsInt(run));
    int[] numbers =
        Arrays.stream(regionOf).filter(number -> number > 0).sorted().distinct().toArray();
    Arrays.setAll(
        regionOf, run -> regionOf[run] == 0 ? NONE : Arrays.binarySearch(numbers, regionOf[run]));
    return new ConnectedComponents(regionOf, numbers.length, numbers);
  }

  /** Voxels of one label that share a side, in the order of each region's first voxel. */
  static ConnectedComponents connected(RunLengths runs, boolean acrossSlices) {
    Grid grid = runs.labels().grid();
    int[] parent = new int[runs.count()];
    Arrays.setAll(parent, run -> run);
    for (int row = 0; row < grid.height() * grid.depth(); row++) {
      if (row % grid.height() > 0) {
        joinRows(runs, parent, row - 1, row);
      }
      if (acrossSlices && row >= grid.height()) {
        joinRows(runs, parent, row - grid.height(), row);
      }
    }
    // A parent comes before its children, so it is numbered before they read its number.
    int count = 0;
    for (int run = 0; run < parent.length; run++) {
      if (runs.slot(run) == 0) {
        parent[run] = NONE;
      } else {
        parent[run] = parent[run] == run ? count++ : parent[parent[run]];
      }
    }
    return new ConnectedComponents(parent, count);
  }

  int count() {
    return first.length;
  }

  int of(int run) {
    return regionOf[run];
  }

  /** The number by which users know a region. */
  int number(int region) {
    return numbers.length == 0 ? region + 1 : numbers[region];
  }

  /** That of a run's region, or 0 if it is in none. */
  int numberOf(int run) {
    return regionOf[run] == NONE ? 0 : number(regionOf[run]);
  }

  int firstRun(int region) {
    return first[region];
  }

  IntStream runs(int region) {
    return IntStream.iterate(first[region], run -> run != NONE, run -> next[run]);
  }

  /** The following run of the same region, or {@link #NONE}. */
  int nextRun(int run) {
    return next[run];
  }

  /** Walks along two rows at once; the current runs always overlap, because runs fill a row. */
  private static void joinRows(RunLengths runs, int[] parent, int earlierRow, int row) {
    int shift = (row - earlierRow) * runs.labels().grid().width();
    int a = runs.firstOfRow(earlierRow);
    int b = runs.firstOfRow(row);
    while (b < runs.firstOfRow(row + 1)) {
      if (runs.belongTogether(runs.start(a), runs.start(b))) {
        int rootA = root(parent, a);
        int rootB = root(parent, b);
        parent[Math.max(rootA, rootB)] = Math.min(rootA, rootB);
      }
      int overhang = runs.end(a) + shift - runs.end(b);
      a += overhang <= 0 ? 1 : 0;
      b += overhang >= 0 ? 1 : 0;
    }
  }

  private static int root(int[] parent, int run) {
    int root = run;
    while (parent[root] != root) {
      parent[root] = parent[parent[root]];
      root = parent[root];
    }
    return root;
  }
}
