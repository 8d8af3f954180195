package org.pottsflow.segmentation.track;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.pottsflow.image.Vector3;

/** Finds the nearest of some points, by a k-d tree. */
final class Neighbours {
  private final List<Vector3> points;

  /** The middle of each range parts the rest along x, y and z in turn. */
  private final Integer[] tree;

  private final int axes;

  Neighbours(List<Vector3> points) {
    this.points = points;
    axes = points.stream().mapToDouble(Vector3::z).distinct().limit(2).count() > 1 ? 3 : 2;
    tree = IntStream.range(0, points.size()).boxed().toArray(Integer[]::new);
    build(0, tree.length, 0);
  }

  private void build(int from, int to, int axis) {
    if (to - from > 1) {
      Arrays.sort(tree, from, to, Comparator.comparingDouble(k -> points.get(k).along(axis)));
      build(from, (from + to) / 2, (axis + 1) % axes);
      build((from + to) / 2 + 1, to, (axis + 1) % axes);
    }
  }

  private record Found(int index, double distance) {}

  /** At most so many points' indices, the nearest first. */
  List<Integer> nearest(Vector3 place, int count) {
    List<Found> found = new ArrayList<>();
    search(place, count, 0, tree.length, 0, found);
    return found.stream().map(Found::index).toList();
  }

  private void search(Vector3 place, int count, int from, int to, int axis, List<Found> found) {
    if (from >= to) {
      return;
    }
    int middle = (from + to) / 2;
    Vector3 offset = place.minus(points.get(tree[middle]));
    int rank = found.size();
    while (rank > 0 && found.get(rank - 1).distance > offset.length()) {
      rank--;
    }
    found.add(rank, new Found(tree[middle], offset.length()));
    if (found.size() > count) {
      found.remove(count);
    }
    boolean before = offset.along(axis) < 0;
    search(
        place, count, before ? from : middle + 1, before ? middle : to, (axis + 1) % axes, found);
    if (found.size() < count || Math.abs(offset.along(axis)) < found.get(count - 1).distance) {
      search(
          place, count, before ? middle + 1 : from, before ? to : middle, (axis + 1) % axes, found);
    }
  }
}
