package org.pottsflow.samples;

/** A point, a direction or a linear RGB colour. */
record Vec(double x, double y, double z) {
  static final Vec ZERO = new Vec(0, 0, 0);

  /** The linear colour of an sRGB 0xRRGGBB. */
  static Vec color(int rgb) {
    return new Vec(linear(rgb >> 16), linear(rgb >> 8 & 255), linear(rgb & 255));
  }

  private static double linear(int level) {
    return Math.pow(level / 255.0, 2.2);
  }

  Vec plus(Vec other) {
    return new Vec(x + other.x, y + other.y, z + other.z);
  }

  Vec minus(Vec other) {
    return new Vec(x - other.x, y - other.y, z - other.z);
  }

  Vec times(double factor) {
    return new Vec(x * factor, y * factor, z * factor);
  }

  Vec times(Vec other) {
    return new Vec(x * other.x, y * other.y, z * other.z);
  }

  Vec mix(Vec other, double share) {
    return times(1 - share).plus(other.times(share));
  }

  double dot(Vec other) {
    return x * other.x + y * other.y + z * other.z;
  }

  Vec cross(Vec other) {
    return new Vec(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
  }

  double length() {
    return Math.sqrt(dot(this));
  }

  Vec unit() {
    return times(1 / length());
  }
}
