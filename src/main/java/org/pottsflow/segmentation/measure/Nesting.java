package org.pottsflow.segmentation.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Which objects lie in which, such as spots in nuclei in cells. Objects are counted from 0 here, in
 * the order of their numbers.
 */
public final class Nesting {
  public static final Nesting NONE = new Nesting(Counting.ALL, new int[0], new int[0], new int[0]);

  private final Counting counting;
  private final int[] numbers;
  private final int[] ids;
  private final int[] owners;
  private final int[] children;

  /** By object: its number, its label's id, and the innermost object that holds it. */
  Nesting(Counting counting, int[] numbers, int[] ids, int[] owners) {
    this.counting = counting;
    this.numbers = numbers;
    this.ids = ids;
    this.owners = owners;
    children = new int[numbers.length];
    IntStream.range(0, numbers.length)
        .filter(this::hasParent)
        .forEach(object -> children[owners[object]]++);
  }

  /** These objects, put inside each other as their labels are. */
  static ObjectMap of(ObjectMap objects, Counting counting) {
    return counting.inside().isEmpty() ? objects : new NestingSearch(objects, counting).nested();
  }

  /** Whether no label lies in another. */
  public boolean isEmpty() {
    return counting.inside().isEmpty();
  }

  /** The number of the object of its parent label that an object lies in, if there is one. */
  public OptionalInt parentOf(int number) {
    int object = Arrays.binarySearch(numbers, number);
    return hasParent(object) ? OptionalInt.of(numbers[owners[object]]) : OptionalInt.empty();
  }

  /** How many objects have this one as their parent. */
  public int childrenOf(int number) {
    return children[Arrays.binarySearch(numbers, number)];
  }

  /** A spot that lies in a cell, but not in its nucleus, has an owner and no parent. */
  private boolean hasParent(int object) {
    return owners[object] != ConnectedComponents.NONE
        && Objects.equals(counting.inside().get(ids[object]), ids[owners[object]]);
  }

  int owner(int object) {
    return isEmpty() ? ConnectedComponents.NONE : owners[object];
  }

  /** One map for each depth of labels, the outermost first. */
  List<ObjectMap> layers(ObjectMap map) {
    int[] depths = Arrays.stream(ids).map(id -> counting.lineage(id).size()).toArray();
    RunLengths runs = map.runs();
    ConnectedComponents objects = runs.objects();
    List<ObjectMap> layers = new ArrayList<>();
    for (int depth = 1, deepest = Arrays.stream(depths).max().orElse(1);
        depth <= deepest;
        depth++) {
      byte[] slots = new byte[map.labels().grid().size()];
      int[] parts = new int[slots.length];
      for (int run = 0; run < runs.count(); run++) {
        int object = objects.of(run);
        while (object != ConnectedComponents.NONE && depths[object] != depth) {
          object = owners[object];
        }
        if (object != ConnectedComponents.NONE) {
          Arrays.fill(
              slots, runs.start(run), runs.end(run), (byte) runs.slot(objects.firstRun(object)));
          Arrays.fill(parts, runs.start(run), runs.end(run), numbers[object]);
        }
      }
      layers.add(map.with(slots, parts));
    }
    return layers;
  }
}
