package org.pottsflow.samples;

/** Smooth, repeatable noise, from which the textures are made. */
final class Noise {
  private Noise() {}

  /** Gradient noise with features about 1 apart, roughly within ±1. */
  static double at(double x, double y, double z) {
    int left = (int) Math.floor(x);
    int top = (int) Math.floor(y);
    int front = (int) Math.floor(z);
    double sum = 0;
    for (int corner = 0; corner < 8; corner++) {
      int i = left + (corner & 1);
      int j = top + (corner >> 1 & 1);
      int k = front + (corner >> 2);
      Vec offset = new Vec(x - i, y - j, z - k);
      double weight = fade(offset.x()) * fade(offset.y()) * fade(offset.z());
      sum += weight * direction(i, j, k).dot(offset);
    }
    return 2 * sum;
  }

  static double at(Vec point) {
    return at(point.x(), point.y(), point.z());
  }

  /** Four octaves, each twice as fine and half as strong as the last. */
  static double fractal(double x, double y, double z) {
    double sum = 0;
    for (int scale = 1; scale <= 8; scale *= 2) {
      sum += at(x * scale + scale * 0.37, y * scale, z * scale - scale * 0.61) / scale;
    }
    return sum;
  }

  static double fractal(Vec point) {
    return fractal(point.x(), point.y(), point.z());
  }

  /** A smooth step from 0 at {@code from} to 1 at {@code to}, which may be the smaller. */
  static double step(double from, double to, double value) {
    double t = Math.max(0, Math.min(1, (value - from) / (to - from)));
    return t * t * (3 - 2 * t);
  }

  /** A Gaussian bump of height 1. */
  static double bump(double distance, double width) {
    return Math.exp(-distance * distance / (width * width));
  }

  private static double fade(double offset) {
    return step(1, 0, Math.abs(offset));
  }

  private static Vec direction(int i, int j, int k) {
    int hash = i * 0x27D4EB2D ^ j * 0x165667B1 ^ k * 0x2545F491;
    hash = (hash ^ hash >>> 15) * 0x2C1B3C6D;
    hash = (hash ^ hash >>> 12) * 0x297A2D39;
    hash ^= hash >>> 15;
    return new Vec((byte) hash, (byte) (hash >> 8), (byte) (hash >> 16)).times(1 / 128.0);
  }
}
