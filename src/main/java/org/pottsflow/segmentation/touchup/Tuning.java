package org.pottsflow.segmentation.touchup;

final class Tuning {
  static double REACH = 1,
      LEAST = 8,
      DEPTH = 1,
      CHROMA = 1,
      WIDE = 1,
      TEXTURE = 0.5,
      SOFT = 0.03,
      LOOK = 0.5,
      OWN = 0.2,
      PATH = 1,
      BIAS = 0.5,
      FALL = 3.5,
      NEAR = 0.5,
      MU = 0.25,
      EDGE = 1.5,
      FLOOR = 0.05,
      BETTER = 1.5,
      CLEAR = 8,
      TOLL = 0.5,
      ZSTRETCH = 1,
      BUDGET = 14000,
      FINE = 1;
}
