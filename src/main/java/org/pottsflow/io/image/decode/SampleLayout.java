package org.pottsflow.io.image.decode;

import org.pottsflow.image.Grid;
import org.pottsflow.image.Orientation;
import org.pottsflow.image.Spacing;

/**
 * How a file arranges its samples.
 *
 * @param stored the grid before it is turned upright
 */
public record SampleLayout(Grid stored, int frames, PixelFormat bands, Orientation orientation) {
  /** One flat picture without calibration. */
  public static SampleLayout flat(
      long width, long height, PixelFormat format, Orientation orientation) {
    return new SampleLayout(grid(width, height, 1, Spacing.PIXELS), 1, format, orientation);
  }

  /** The grid for sizes that a file states. */
  public static Grid grid(long width, long height, long depth, Spacing spacing) {
    return grid(width, height, depth, spacing, Grid.MAX_SIZE);
  }

  /** The same for a file that can be read by region. */
  public static Grid largeGrid(long width, long height, long depth, Spacing spacing) {
    return grid(width, height, depth, spacing, Grid.MAX_VOXELS);
  }

  private static Grid grid(long width, long height, long depth, Spacing spacing, long limit) {
    String size = width + " x " + height + (depth == 1 ? "" : " x " + depth);
    if (width < 1 || height < 1 || depth < 1) {
      throw ReadErrors.damaged("its size is " + size);
    }
    if ((double) width * height * depth > limit) {
      throw ReadErrors.tooLarge(size + " is past the limit of " + limit + " pixels");
    }
    if (Math.max(width, Math.max(height, depth)) > Grid.MAX_SIZE) {
      throw ReadErrors.tooLarge(
          size + " is past the limit of " + Grid.MAX_SIZE + " pixels along an axis");
    }
    return new Grid((int) width, (int) height, (int) depth, spacing);
  }

  public SampleLayout withGrid(Grid value) {
    return new SampleLayout(value, frames, bands, orientation);
  }

  /** The stored length of the axis with an {@link ArrayAxis#role}. */
  int length(char role) {
    return role == 'T' ? frames : role == 'C' ? bands.count() : stored.length("XYZ".indexOf(role));
  }

  public Grid upright() {
    return orientation.upright(stored);
  }
}
