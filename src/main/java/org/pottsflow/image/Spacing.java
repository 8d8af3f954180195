package org.pottsflow.image;

/** The size of one voxel along each axis, in {@code unit}. */
public record Spacing(double x, double y, double z, String unit) {
  /** The spacing of an image without calibration. */
  public static final Spacing PIXELS = new Spacing(1, 1, 1, "pixel");

  public Spacing {
    if (!(x > 0 && y > 0 && z > 0 && Double.isFinite(x + y + z))) {
      throw new IllegalArgumentException(
          "spacing must be positive and finite, but was " + x + ", " + y + ", " + z);
    }
  }

  /** The size along x, y or z, which are the axes 0, 1 and 2. */
  public double along(int axis) {
    return axis == 0 ? x : axis == 1 ? y : z;
  }
}
