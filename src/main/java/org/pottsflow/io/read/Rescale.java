package org.pottsflow.io.read;

/** The straight line from stored integers to the values that they stand for. */
record Rescale(double slope, double intercept) {
  static final Rescale NONE = new Rescale(1, 0);

  Rescale {
    if (slope == 0 || !Double.isFinite(slope + intercept)) {
      throw Refusals.damaged("its values are scaled by " + slope + " and shifted by " + intercept);
    }
  }

  void apply(double[] values, int count) {
    if (slope != 1 || intercept != 0) {
      for (int i = 0; i < count; i++) {
        values[i] = values[i] * slope + intercept;
      }
    }
  }
}
