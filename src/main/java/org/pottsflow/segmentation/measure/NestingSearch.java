package org.pottsflow.segmentation.measure;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.pottsflow.filter.Fields;
import org.pottsflow.image.Grid;

/**
 * Finds the {@link Nesting} of a map's regions from the faces that they share. A region lies in the
 * object of an outer label that it touches most. The pieces that it leaves of such an object, as a
 * nucleus does of a thin cell, are one object again.
 */
final class NestingSearch {
  private static final int NONE = ConnectedComponents.NONE;

  private record Contact(int inner, int beside) {}

  private final ObjectMap map;
  private final Counting counting;
  private final RunLengths runs;
  private final ConnectedComponents regions;
  private final int[] ids;

  /** By region: an earlier piece of its object, or itself. */
  private final int[] joined;

  private final int[] owners;

  NestingSearch(ObjectMap map, Counting counting) {
    this.map = map;
    this.counting = counting;
    runs = map.runs();
    regions = runs.objects();
    ids =
        IntStream.range(0, regions.count())
            .map(region -> map.labels().idAt(firstVoxel(region)))
            .toArray();
    joined = IntStream.range(0, ids.length).toArray();
    owners = new int[ids.length];
    Arrays.fill(owners, NONE);
    Map<Contact, Integer> contacts = contacts();
    counting.inside().values().stream()
        .distinct()
        .sorted(Comparator.comparingInt(id -> -counting.lineage(id).size()))
        .forEach(id -> fill(id, contacts));
  }

  private int firstVoxel(int region) {
    return runs.start(regions.firstRun(region));
  }

  /** The faces that each region of an inner label shares with each other region. */
  private Map<Contact, Integer> contacts() {
    Map<Contact, Integer> faces = new LinkedHashMap<>();
    Grid grid = map.labels().grid();
    int[] strides = Fields.strides(grid);
    for (int run = 0; run < runs.count(); run++) {
      int region = regions.of(run);
      boolean inner = region != NONE && counting.inside().containsKey(ids[region]);
      for (int i = runs.start(run); inner && i < runs.end(run); i++) {
        for (int side = 0; side < 2 * grid.axes(); side++) {
          int voxel = Fields.neighbour(strides, i, side);
          int beside =
              voxel < 0 || runs.belongTogether(i, voxel) ? NONE : regions.of(runs.at(voxel));
          if (beside != NONE) {
            faces.merge(new Contact(region, beside), 1, Integer::sum);
          }
        }
      }
    }
    return faces;
  }

  /** Puts all that lies in a label into its objects. What touches none goes with its neighbours. */
  private void fill(int id, Map<Contact, Integer> contacts) {
    List<Integer> within =
        counting.inside().keySet().stream()
            .filter(inner -> inner != id && counting.lineage(inner).contains(id))
            .toList();
    Map<Contact, Integer> faces;
    do {
      faces = new LinkedHashMap<>();
      for (Map.Entry<Contact, Integer> contact : contacts.entrySet()) {
        int inner = outermost(contact.getKey().inner);
        int outer = outermost(contact.getKey().beside);
        if (ids[outer] == id && within.contains(ids[inner])) {
          faces.merge(new Contact(inner, outer), contact.getValue(), Integer::sum);
        }
      }
      faces.entrySet().stream()
          .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
          .forEach(contact -> put(contact.getKey().inner, contact.getKey().beside));
    } while (!faces.isEmpty());
  }

  private void put(int inner, int outer) {
    if (owners[inner] == NONE) {
      owners[inner] = outer;
    } else if (map.kindAt(firstVoxel(owners[inner])) == map.kindAt(firstVoxel(outer))) {
      int first = first(owners[inner]);
      int second = first(outer);
      joined[Math.max(first, second)] = Math.min(first, second);
    }
  }

  private int first(int region) {
    int first = region;
    while (joined[first] != first) {
      joined[first] = joined[joined[first]];
      first = joined[first];
    }
    return first;
  }

  private int outermost(int region) {
    int first = first(region);
    return owners[first] == NONE ? first : outermost(owners[first]);
  }

  /** The map with a number for each object, and with its nesting. */
  ObjectMap nested() {
    int[] firsts =
        IntStream.range(0, ids.length).filter(region -> first(region) == region).toArray();
    IntUnaryOperator objectOf =
        region -> region == NONE ? NONE : Arrays.binarySearch(firsts, first(region));
    int[] numbers =
        IntStream.range(0, firsts.length)
            .map(object -> map.isNumbered() ? regions.number(firsts[object]) : object + 1)
            .toArray();
    int[] parts = new int[map.labels().grid().size()];
    for (int run = 0; run < runs.count(); run++) {
      if (regions.of(run) != NONE) {
        Arrays.fill(
            parts, runs.start(run), runs.end(run), numbers[objectOf.applyAsInt(regions.of(run))]);
      }
    }
    return new ObjectMap(
        map.labels(),
        map.background(),
        parts,
        true,
        new Nesting(
            counting,
            numbers,
            Arrays.stream(firsts).map(region -> ids[region]).toArray(),
            Arrays.stream(firsts).map(region -> objectOf.applyAsInt(owners[region])).toArray()));
  }
}
