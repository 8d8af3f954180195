package org.pottsflow.io.seeds;

import java.util.function.IntUnaryOperator;
import org.pottsflow.image.Argb;

/** A premultiplied colour minus the background: the vector along which a brush's edge fades. */
record ColorOffset(double red, double green, double blue, double alpha) {
  /** How far rounding, and blending in linear light, may take a colour off its line. */
  private static final double ROUNDING = 3;

  private static final double CURVATURE = 0.12;

  static ColorOffset of(int color, int background) {
    IntUnaryOperator part = c -> Argb.component(color, c) - Argb.component(background, c);
    return new ColorOffset(
        part.applyAsInt(0), part.applyAsInt(1), part.applyAsInt(2), part.applyAsInt(3));
  }

  double strength() {
    return Math.sqrt(dot(this));
  }

  double distance(ColorOffset other) {
    return minus(1, other).strength();
  }

  /** The share of a pixel that the brush must have covered to give this offset. */
  double coverage(ColorOffset brush) {
    return dot(brush) / brush.dot(brush);
  }

  /** Whether this is the brush's offset at some strength. */
  boolean isShadeOf(ColorOffset brush) {
    return coverage(brush) > 0 && isSmall(minus(coverage(brush), brush));
  }

  /** Whether this is a positive combination of two brushes' offsets, by least squares. */
  boolean isMixOf(ColorOffset first, ColorOffset second) {
    ColorOffset across = second.minus(second.coverage(first), first);
    if (across.strength() < ROUNDING) {
      return false;
    }
    double ofSecond = coverage(across);
    ColorOffset rest = minus(ofSecond, second);
    double ofFirst = rest.coverage(first);
    return ofFirst > 0 && ofSecond > 0 && isSmall(rest.minus(ofFirst, first));
  }

  private boolean isSmall(ColorOffset residual) {
    return residual.strength() <= ROUNDING + CURVATURE * strength();
  }

  private double dot(ColorOffset other) {
    return red * other.red + green * other.green + blue * other.blue + alpha * other.alpha;
  }

  private ColorOffset minus(double times, ColorOffset other) {
    return new ColorOffset(
        red - times * other.red,
        green - times * other.green,
        blue - times * other.blue,
        alpha - times * other.alpha);
  }
}
