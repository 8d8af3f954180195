package org.pottsflow.segmentation.measure;

import java.util.List;
import org.pottsflow.image.Label;

/**
 * The size, place and brightness of a label or of one object.
 *
 * @param size the area, or in a stack the volume, in the unit of the image's spacing
 * @param extents along x, y and z; empty for a label without voxels
 * @param means of each channel's finite values, or NaN where it has none
 */
public record Measurement(
    Label label, int voxels, double size, List<Extent> extents, List<Double> means) {
  /**
   * The place along one axis.
   *
   * @param centroid in the unit of the spacing, from the image's corner, so the first voxel's
   *     centre is at half its size
   * @param first the bounding box's first voxel, from 0
   * @param length the bounding box's number of voxels
   */
  public record Extent(double centroid, int first, int length) {}

  public Measurement {
    extents = List.copyOf(extents);
    means = List.copyOf(means);
  }
}
