package org.pottsflow.segmentation.measure;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Label;

/**
 * The size, place and brightness of a label or of one object.
 *
 * @param size the area, or in a stack the volume, in the unit of the image's spacing
 * @param extents along x, y and z; empty for a label without voxels
 * @param intensities of each channel
 * @param form of an object; null for a label
 */
public record Measurement(
    Label label,
    long voxels,
    double size,
    List<Extent> extents,
    List<Intensity> intensities,
    @Nullable Form form) {
  /**
   * The place along one axis.
   *
   * @param centroid in the unit of the spacing, from the image's corner, so the first voxel's
   *     centre is at half its size
   * @param first the bounding box's first voxel, from 0
   * @param length the bounding box's number of voxels
   */
  public record Extent(double centroid, int first, int length) {}

  /**
   * An object's shape, in the unit of the spacing.
   *
   * @param boundary the perimeter without that of its holes; in a stack, the whole surface's area
   * @param roundness at most 1: the circularity 4π · area / perimeter², or in a stack the
   *     sphericity ∛(36π · volume²) / surface
   */
  public record Form(
      double boundary,
      double roundness,
      double majorAxis,
      double minorAxis,
      boolean touchesBorder) {}

  public Measurement {
    extents = List.copyOf(extents);
    intensities = List.copyOf(intensities);
  }

  public List<Double> means() {
    return intensities.stream().map(Intensity::mean).toList();
  }
}
