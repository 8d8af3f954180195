package org.pottsflow.segmentation.measure;

/**
 * How a result's regions become objects. Holes are filled first, then objects split, then small
 * ones dropped.
 *
 * @param minSize the fewest voxels of an object
 */
public record ObjectSettings(boolean fillHoles, boolean split, int minSize) {
  public static final ObjectSettings DEFAULT = new ObjectSettings(false, false, 0);

  public ObjectSettings {
    if (minSize < 0) {
      throw new IllegalArgumentException("the least size must be 0 or more, but was " + minSize);
    }
  }
}
