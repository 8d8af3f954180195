package org.pottsflow.segmentation.measure;

import java.util.List;

/**
 * How a result's regions become objects. Holes are filled first, then objects split, then cut and
 * joined by hand, and then small ones dropped.
 *
 * @param minSize the fewest voxels of an object
 * @param edits those on one image, in the order in which they were drawn
 */
public record ObjectSettings(
    boolean fillHoles, boolean split, int minSize, List<ObjectEdit> edits) {
  public static final ObjectSettings DEFAULT = new ObjectSettings(false, false, 0);

  public ObjectSettings {
    if (minSize < 0) {
      throw new IllegalArgumentException("the least size must be 0 or more, but was " + minSize);
    }
    edits = List.copyOf(edits);
  }

  public ObjectSettings(boolean fillHoles, boolean split, int minSize) {
    this(fillHoles, split, minSize, List.of());
  }

  public ObjectSettings withFillHoles(boolean value) {
    return new ObjectSettings(value, split, minSize, edits);
  }

  public ObjectSettings withSplit(boolean value) {
    return new ObjectSettings(fillHoles, value, minSize, edits);
  }

  public ObjectSettings withMinSize(int value) {
    return new ObjectSettings(fillHoles, split, value, edits);
  }

  public ObjectSettings withEdits(List<ObjectEdit> value) {
    return new ObjectSettings(fillHoles, split, minSize, value);
  }
}
