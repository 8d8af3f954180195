package org.pottsflow.primaldual;

/** A pair u = (x, y). The arrays are shared, not copied. */
public final class Point {
  private final double[] x;
  private final double[] y;

  public Point(double[] x, double[] y) {
    this.x = x;
    this.y = y;
  }

  /** The primal variable. */
  public double[] x() {
    return x;
  }

  /** The dual variable. */
  public double[] y() {
    return y;
  }

  /** A point with arrays of its own. */
  public Point copy() {
    return new Point(x.clone(), y.clone());
  }

  /** This point plus {@code factor} times another. */
  Point plus(double factor, Point other) {
    Point sum = copy();
    Vectors.add(sum.x, factor, other.x);
    Vectors.add(sum.y, factor, other.y);
    return sum;
  }
}
