package org.pottsflow.segmentation.measure;

import java.util.List;

/**
 * How a result's regions become objects. Holes are filled first, then objects split, then cut and
 * joined by hand, and then small ones dropped.
 *
 * @param minSize the fewest voxels of an object
 * @param edits those on one image, in the order in which they were drawn
 * @param earlierRules whether a result that a release before 1.7.0 stored is to give the objects
 *     that it gave there: split on one scale, with holes for specks, and with missing voxels. A
 *     change of the first three settings ends that.
 */
public record ObjectSettings(
    boolean fillHoles,
    boolean split,
    int minSize,
    List<ObjectEdit> edits,
    Counting counting,
    boolean earlierRules) {
  public static final ObjectSettings DEFAULT = new ObjectSettings(false, false, 0);

  public ObjectSettings {
    if (minSize < 0) {
      throw new IllegalArgumentException("the least size must be 0 or more, but was " + minSize);
    }
    edits = List.copyOf(edits);
  }

  public ObjectSettings(boolean fillHoles, boolean split, int minSize) {
    this(fillHoles, split, minSize, List.of(), Counting.ALL, false);
  }

  public ObjectSettings withFillHoles(boolean value) {
    return new ObjectSettings(
        value, split, minSize, edits, counting, earlierRules && value == fillHoles);
  }

  public ObjectSettings withSplit(boolean value) {
    return new ObjectSettings(
        fillHoles, value, minSize, edits, counting, earlierRules && value == split);
  }

  public ObjectSettings withMinSize(int value) {
    return new ObjectSettings(
        fillHoles, split, value, edits, counting, earlierRules && value == minSize);
  }

  public ObjectSettings withEdits(List<ObjectEdit> value) {
    return new ObjectSettings(fillHoles, split, minSize, value, counting, earlierRules);
  }

  public ObjectSettings withCounting(Counting value) {
    return new ObjectSettings(fillHoles, split, minSize, edits, value, earlierRules);
  }

  public ObjectSettings withEarlierRules(boolean value) {
    return new ObjectSettings(fillHoles, split, minSize, edits, counting, value);
  }

  /** Whether specks are dropped before holes are filled once more, as a speck keeps a hole open. */
  public boolean fillsTwice() {
    return fillHoles && minSize > 1 && !earlierRules;
  }

  /** Only what {@link ObjectShaper#divided} depends on. */
  public ObjectSettings forDividing() {
    return new ObjectSettings(
        fillHoles,
        split,
        fillsTwice() ? minSize : 0,
        List.of(),
        Counting.ALL.withInside(counting.inside()),
        earlierRules);
  }
}
