package org.pottsflow.segmentation.measure;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * Which of the finished objects count, and how they belong together. It also holds for touch-ups,
 * and for an image that is done.
 *
 * @param inside by a label's id, that of the label that it lies in
 * @param maxSize the most voxels of an object, or 0 for any number
 * @param excludeBorder whether objects that touch the image's border are dropped
 * @param track whether a series' objects are linked through time
 */
public record Counting(
    Map<Integer, Integer> inside, int maxSize, boolean excludeBorder, boolean track) {
  public static final Counting ALL = new Counting(Map.of(), 0, false, false);

  public Counting {
    if (maxSize < 0) {
      throw new IllegalArgumentException("the greatest size must be 0 or more, but was " + maxSize);
    }
    inside = Map.copyOf(inside);
    for (int id : inside.keySet()) {
      if (Stream.iterate(inside.get(id), Objects::nonNull, inside::get)
          .limit(inside.size())
          .anyMatch(outer -> outer == id)) {
        throw new IllegalArgumentException("label " + id + " would lie inside itself");
      }
    }
  }

  /** A label's id, and then those of the labels around it, from the inside out. */
  public List<Integer> lineage(int id) {
    return Stream.iterate(id, Objects::nonNull, inside::get).toList();
  }

  /** Whether an object of so many voxels is dropped. */
  public boolean drops(long voxels, boolean touchesBorder) {
    return (maxSize > 0 && voxels > maxSize) || (excludeBorder && touchesBorder);
  }

  public boolean dropsAny() {
    return maxSize > 0 || excludeBorder;
  }

  public Counting withInside(Map<Integer, Integer> value) {
    return new Counting(value, maxSize, excludeBorder, track);
  }

  /** The same with only those pairs of labels of which both pass a test. */
  public Counting withInsideAmong(IntPredicate hasObjects) {
    Map<Integer, Integer> kept = new HashMap<>(inside);
    kept.entrySet()
        .removeIf(pair -> !hasObjects.test(pair.getKey()) || !hasObjects.test(pair.getValue()));
    return withInside(kept);
  }

  public Counting withMaxSize(int value) {
    return new Counting(inside, value, excludeBorder, track);
  }

  public Counting withExcludeBorder(boolean value) {
    return new Counting(inside, maxSize, value, track);
  }

  public Counting withTrack(boolean value) {
    return new Counting(inside, maxSize, excludeBorder, value);
  }
}
