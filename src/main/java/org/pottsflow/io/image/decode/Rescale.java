package org.pottsflow.io.image.decode;

/** The linear map from stored integers to calibrated values. */
public record Rescale(double slope, double intercept) {
  public static final Rescale NONE = new Rescale(1, 0);

  public Rescale {
    if (slope == 0 || !Double.isFinite(slope + intercept)) {
      throw ReadErrors.damaged(
          "its values are scaled by " + slope + " and shifted by " + intercept);
    }
  }

  public void apply(double[] values, int count) {
    if (slope != 1 || intercept != 0) {
      for (int i = 0; i < count; i++) {
        values[i] = values[i] * slope + intercept;
      }
    }
  }
}
