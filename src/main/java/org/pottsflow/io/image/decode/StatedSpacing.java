package org.pottsflow.io.image.decode;

import org.pottsflow.image.Spacing;

/**
 * The sizes of a voxel that a file states, with NaN for those that it does not.
 *
 * @param assumedZ the distance between slices where the file states none
 */
public record StatedSpacing(double x, double y, double z, String unit, double assumedZ) {
  public static final StatedSpacing NONE =
      new StatedSpacing(Double.NaN, Double.NaN, Double.NaN, "");

  /** Voxels are assumed to be cubes, since 1 in an arbitrary unit would decouple or fuse slices. */
  public StatedSpacing(double x, double y, double z, String unit) {
    this(x, y, z, unit, x);
  }

  /** A missing y is x. */
  Spacing resolved(boolean volume) {
    return isLength(x)
        ? new Spacing(x, isLength(y) ? y : x, isLength(z) ? z : volume ? assumedZ : 1, unit)
        : Spacing.PIXELS;
  }

  boolean lacksSlices() {
    return isLength(x) && !isLength(z) && !unit.equals(Spacing.PIXELS.unit());
  }

  private static boolean isLength(double value) {
    return value > 1e-30 && value < 1e30;
  }
}
