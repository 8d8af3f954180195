package org.pottsflow.io;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pottsflow.image.Vector3;

/** A rotation, as NIfTI's qform holds it. */
public record Quaternion(double real, Vector3 imaginary) {
  /**
   * The rotation that turns x and y into these perpendicular unit vectors. Its real part is not
   * negative.
   */
  public static Quaternion turningTo(Vector3 x, Vector3 y) {
    Vector3 z = x.cross(y);
    // Each row is the quaternion times four of one of its parts. The largest is the most exact.
    double[][] rows = {
      {1 + x.x() + y.y() + z.z(), y.z() - z.y(), z.x() - x.z(), x.y() - y.x()},
      {y.z() - z.y(), 1 + x.x() - y.y() - z.z(), x.y() + y.x(), z.x() + x.z()},
      {z.x() - x.z(), x.y() + y.x(), 1 - x.x() + y.y() - z.z(), y.z() + z.y()},
      {x.y() - y.x(), z.x() + x.z(), y.z() + z.y(), 1 - x.x() - y.y() + z.z()}
    };
    int best =
        IntStream.range(0, 4)
            .boxed()
            .max(Comparator.comparingDouble(k -> rows[k][k]))
            .orElseThrow();
    double[] q = rows[best];
    double scale = (q[0] < 0 ? -1 : 1) / (2 * Math.sqrt(q[best]));
    return new Quaternion(scale * q[0], new Vector3(q[1], q[2], q[3]).times(scale));
  }

  /** What x, y and z turn into. */
  public List<Vector3> columns() {
    return Stream.of(new Vector3(1, 0, 0), new Vector3(0, 1, 0), new Vector3(0, 0, 1))
        .map(this::turn)
        .toList();
  }

  private Vector3 turn(Vector3 v) {
    Vector3 twice = imaginary.cross(v).times(2);
    return v.plus(twice.times(real)).plus(imaginary.cross(twice));
  }
}
